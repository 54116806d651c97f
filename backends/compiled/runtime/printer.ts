import { cached } from "../../../language/cached.ts";
import {
  isContainerKind,
  isEmptyKind,
  isFloatKind,
  isInstanceKind,
  isIntKind,
  type Kind,
} from "../../../language/values/kinds.ts";
import type { Func } from "../low/ir.ts";
import { call, type Dyn, defineFunc, routine } from "../low/routine.ts";
import { type F64, type I32, type I64, type Integer, i32, linked, type Scalar } from "../low/scalars.ts";
import { match, times, variable, when } from "../low/statements.ts";
import { countOf, entryAt, itemOf, keyOf } from "./containers.ts";
import { putFloat } from "./float-text.ts";
import { classOf, hasPayload, payloadOf } from "./instances.ts";
import { putInteger } from "./integers.ts";
import { code, endLine, put, putByte, putSigned, requireRoom, write } from "./output.ts";
import { byteAt, lengthOf } from "./strings.ts";
import { fromBits, Known, type Operand, TAG, toShape, typeOf } from "./tags.ts";

const writeQuoted = routine("write.quoted", ["i32"], "none", (text) => {
  const putHex = (nibble: I32): void => putByte(byteAt(linked("0123456789abcdef"), nibble));
  put('"');
  times(lengthOf(text), (i) => {
    const byte = variable(byteAt(text, i));
    requireRoom(i32(1));
    const plainly = (): void => {
      when(byte.eq(code('"')).or(byte.eq(code("\\"))), () => put("\\"));
      putByte(byte);
    };
    when(byte.between(code(" "), code("~")), plainly, () => {
      put("\\x");
      putHex(byte.shr(4));
      putHex(byte.and(15));
    });
  });
  put('"');
});

/** Canonical printing, for the kinds of one profile. */
export class Printer {
  readonly #kinds: readonly Kind[];
  readonly #routines = { show: new Map<string, Func>(), print: new Map<string, Func>() };

  constructor(kinds: readonly Kind[]) {
    this.#kinds = kinds;
  }

  /** Adds a value to the line. `print` also ends the line. */
  emit(verb: "show" | "print", operand: Operand): void {
    const kind = operand instanceof Known ? operand.kind : "dyn";
    const shape = kind === "dyn" ? kind : typeOf(kind);
    const writer = cached(this.#routines[verb], kind, () =>
      defineFunc("service", `${verb}.${kind}`, [shape], "none", ([value]) => {
        if (verb === "print") {
          this.emit("show", kind === "dyn" ? (value as Dyn) : new Known(kind, value as Scalar));
          endLine();
        } else if (kind === "dyn") this.#showAny(value as Dyn);
        else this.#show(kind, value as Scalar);
      }),
    );
    call(writer, [toShape(operand, shape)], "none");
  }

  #showAny({ bits, tag }: Dyn): void {
    const show = (kind: Kind) => () => this.emit("show", new Known(kind, fromBits(bits, typeOf(kind))));
    match(
      tag,
      this.#kinds.map((kind) => [[TAG[kind]], show(kind)]),
    );
  }

  #show(kind: Kind, payload: Scalar): void {
    write(linked(isEmptyKind(kind) ? kind : `${kind} `));
    if (isIntKind(kind)) putInteger(kind, payload as Integer);
    else if (isContainerKind(kind)) this.#showEntries(payload as I32, kind === "dict");
    else if (isInstanceKind(kind)) this.#showInstance(payload as I32);
    else if (kind === "bool") write((payload as I32).pick(linked("true"), linked("false")));
    else if (isFloatKind(kind)) putFloat(payload as F64);
    else if (kind === "string") writeQuoted(payload as I32);
    else if (kind === "resource") putSigned(payload as I64);
    else if (kind === "class") write(payload as I32);
  }

  #showInstance(instance: I32): void {
    write(classOf(instance));
    when(hasPayload(instance), () => {
      put("(");
      this.emit("show", payloadOf(instance));
      write(linked(")"));
    });
  }

  #showEntries(container: I32, withKeys: boolean): void {
    put("[");
    times(countOf(container), (i) => {
      const entry = variable(entryAt(container, i));
      when(i, () => put(", "));
      if (withKeys) {
        this.emit("show", keyOf(entry));
        put(" => ");
      }
      this.emit("show", itemOf(entry));
    });
    write(linked("]"));
  }
}
