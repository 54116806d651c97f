import { MAX_HEAP_BYTES, MAX_NOTICES, MAX_OUTPUT_BYTES } from "../../../language/limits.ts";
import { ERROR_KINDS, type ErrorKind, type Notice } from "../../../language/outcome.ts";
import type { Operation } from "../../../language/profiles/profile.ts";
import type { Source } from "../../../language/syntax/source.ts";
import { type ContainerKind, KINDS } from "../../../language/values/kinds.ts";
import { DYNAMIC, OP, type Operator } from "../bytecode/operators.ts";
import type { Unit } from "../bytecode/unit.ts";
import { collect } from "../primitives/objects.ts";
import type { HandlerTable } from "./handlers-for.ts";
import { exhaust, type Handler, type Host, raise } from "./host.ts";
import { render } from "./render.ts";
import { Entity, Pointer, Tagged, tagOf, type Word } from "./word.ts";

/** Twice the reference's bound, and everything is charged less than there, so the reference always runs out first. */
const HEAP_BYTES = 2 * MAX_HEAP_BYTES;
const ITEM_BYTES = 16;
const SLOT_BYTES = 2;

/** All of a run but its registers and its control flow: the output, the heap, and the opcodes that use them. */
export class Machine implements Host {
  readonly unit: Unit;
  readonly handlers: HandlerTable;
  readonly output: string[] = [];
  readonly notices: Notice[] = [];
  /** What `ARG` instructions have passed to the next call or constructor. */
  readonly args: Word[] = [];
  argCount = 0;
  /** The address of the instruction being run. */
  pc = 0;
  readonly #source: Source;
  #line = "";
  #outputRoom = MAX_OUTPUT_BYTES;
  #heapRoom = HEAP_BYTES;

  constructor(unit: Unit, handlers: HandlerTable, source: Source) {
    this.unit = unit;
    this.handlers = handlers;
    this.#source = source;
  }

  where(): string {
    return this.#source.locate(this.unit.positions[this.pc] as number);
  }

  apply(operation: Operation, left: Word, right: Word): Word {
    return (this.handlers[DYNAMIC[operation].code] as Handler)(left, right, this);
  }

  notice(rule: string): void {
    if (this.notices.length === MAX_NOTICES) exhaust("notices");
    this.notices.push({ rule, at: this.where() });
  }

  reserve(bytes: number): void {
    this.#heapRoom -= bytes;
    if (this.#heapRoom < 0) exhaust("memory");
  }

  /** Runs an instruction that neither jumps nor has a handler. */
  perform(op: Operator, x: Word, y: Word, flag: number, immediate: number): Word {
    const constant = op.immediate === "constant" ? (this.unit.constants[immediate] as string) : "";
    switch (op) {
      case OP.PRINT:
        return this.#print(constant ? `${constant} ${x}` : render(x, this.#outputRoom), flag);
      case OP.PRINT_TEXT:
        return this.#print(constant, flag);
      case OP.LOAD:
        return (x as Pointer).slots[(x as Pointer).index + immediate] as Word;
      case OP.STORE:
        (x as Pointer).slots[(x as Pointer).index + immediate] = y;
        return null;
      case OP.OFFSET:
        return new Pointer((x as Pointer).slots, (x as Pointer).index + (y as number) * immediate);
      case OP.ALLOC:
        this.reserve(immediate * SLOT_BYTES);
        return new Pointer(new Array<Word>(immediate).fill(null), 0);
      case OP.COPY:
        return copy(x as Pointer, y as Pointer, immediate);
      case OP.NOTICE:
        this.notice(constant);
        return null;
      case OP.FAIL:
        return raise(ERROR_KINDS[flag] as ErrorKind, constant);
      case OP.TAG:
        return new Tagged(flag, x as number | bigint);
      case OP.UNTAG:
        return (x as Tagged).bare;
      case OP.IS_KIND:
        return tagOf(x) === flag;
      case OP.IS_CLASS:
        return x instanceof Entity && x.tag === flag && x.className === constant;
      case OP.NEW_INSTANCE:
        return new Entity(flag, constant, this.#takeArgs() > 0 ? this.args[0] : undefined);
      case OP.NEW_CONTAINER: {
        const collection = collect(KINDS[flag] as ContainerKind, this.args, this.#takeArgs());
        this.reserve(ITEM_BYTES * (1 + collection.entries.size));
        return collection;
      }
      default:
        throw new Error(`${op.name} cannot be run`);
    }
  }

  #takeArgs(): number {
    const count = this.argCount;
    this.argCount = 0;
    return count;
  }

  #print(text: string, end: number): null {
    this.#outputRoom -= text.length + end;
    if (this.#outputRoom < 0) exhaust("output");
    if (end) this.output.push(this.#line + text);
    this.#line = end ? "" : this.#line + text;
    return null;
  }
}

function copy(to: Pointer, from: Pointer, count: number): null {
  for (let i = 0; i < count; i++) to.slots[to.index + i] = from.slots[from.index + i] as Word;
  return null;
}
