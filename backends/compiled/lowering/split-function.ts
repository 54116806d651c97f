import type { Body, Expr, Func, Statement } from "../low/ir.ts";
import { rewrite, withBodies } from "../low/rewrite.ts";
import { call } from "../low/routine.ts";
import { I32, i32, type Scalar } from "../low/scalars.ts";
import { buildBody, give, store, variable } from "../low/statements.ts";
import { returnFrame, takeFrame } from "../runtime/heap.ts";
import type { Usage } from "./function-usage.ts";

// Engines limit the size of a function, and compilers take more than linear time over a large one. So a function
// that is too large keeps its locals in memory, and is cut into pieces that each take the address of that frame.

const MAX_SIZE = 10_000;
const MAX_LOCALS = 1500;
const MAX_DEPTH = 60;
/** With this many, `MAX_CALL_DEPTH` frames still fit in the 1 MB stack that Node starts with. */
const MAX_RECURSIVE_LOCALS = 80;
const PIECE_STATEMENTS = 300;
const SLOT_BYTES = 8;

export function isOversized({ locals }: Body, usage: Usage, mayRecur: boolean): boolean {
  const tooManyLocals = locals.length > (mayRecur ? MAX_RECURSIVE_LOCALS : MAX_LOCALS);
  return tooManyLocals || usage.size > MAX_SIZE || usage.nesting > MAX_DEPTH;
}

/** The two locals of a piece: its frame, and what the piece that it last called gave. */
const FRAME: Expr = { op: "local", type: "i32", index: 0 };
const EXIT = { op: "local", type: "i32", index: 1 } as const;

/** Returning becomes leaving this label, with the result in the slot after the locals. */
const RETURNED = -1;

/** A piece gives 0 if it ran to its end, and this if it wants its caller to leave a label. */
const exitCode = (label: number): I32 => i32(label + 2);

function inFrame({ locals, statements }: Body): Statement[] {
  const slot = (index: number) => ({ address: FRAME, offset: index * SLOT_BYTES, byte: false });
  return rewrite(statements, {
    expr: (expr) => (expr.op === "local" ? { op: "load", type: expr.type, ...slot(expr.index) } : expr),
    statement(statement) {
      if (statement.op === "set" && statement.target.op === "local")
        return { op: "store", value: statement.value, ...slot(statement.target.index) };
      if (statement.op !== "return") return statement;
      const leave: Statement = { op: "leave", label: RETURNED };
      return statement.value ? [{ op: "store", value: statement.value, ...slot(locals.length) }, leave] : leave;
    },
  });
}

interface Run {
  readonly statements: Statement[];
  size: number;
  depth: number;
}

class Cutter {
  readonly #name: string;
  #pieces = 0;

  constructor(name: string) {
    this.#name = name;
  }

  /** The same statements, with as many moved into pieces as it takes for the rest to be small. */
  cut(statements: readonly Statement[]): Run {
    const runs: Run[] = [];
    for (const statement of statements) {
      let size = 1;
      let depth = 0;
      const made = withBodies(statement, (body) => {
        const inner = this.cut(body);
        size += inner.size;
        depth = Math.max(depth, inner.depth + 1);
        return inner.statements;
      });
      const last = runs.at(-1);
      if (last && last.size + size <= PIECE_STATEMENTS) {
        last.statements.push(made);
        last.size += size;
        last.depth = Math.max(last.depth, depth);
      } else runs.push({ statements: [made], size, depth });
    }
    const [only = { statements: [], size: 0, depth: 0 }] = runs;
    if (runs.length <= 1 && only.size <= PIECE_STATEMENTS && only.depth < MAX_DEPTH) return only;
    const calls = runs.flatMap((run) => this.#callPiece(run.statements));
    return { statements: calls, size: calls.length, depth: 1 };
  }

  piece(statements: readonly Statement[], exits = new Set<number>()): Func {
    const own = new Set<number>();
    rewrite(statements, {
      statement(statement) {
        if (statement.op === "block" || statement.op === "loop") own.add(statement.label);
        return statement;
      },
    });
    const inner = rewrite(statements, {
      statement(statement) {
        if (statement.op !== "leave" || own.has(statement.label)) return statement;
        exits.add(statement.label);
        return { op: "return", value: exitCode(statement.label).expr };
      },
    });
    const body: Body = { locals: ["i32", "i32"], statements: [...inner, { op: "return", value: i32(0).expr }] };
    const name = `${this.#name}.piece${this.#pieces++}`;
    return { name, params: ["i32"], result: "i32", origin: "piece", build: () => body };
  }

  #callPiece(statements: readonly Statement[]): Statement[] {
    const exits = new Set<number>();
    const callee = this.piece(statements, exits);
    const leaveIfAsked = (label: number): Statement => ({
      op: "if",
      condition: new I32(EXIT).eq(exitCode(label)).expr,
      consequent: [{ op: "leave", label }],
      alternate: [],
    });
    const value: Expr = { op: "call", type: "i32", callee, args: [FRAME] };
    return [{ op: "set", target: EXIT, value }, ...[...exits].map(leaveIfAsked)];
  }
}

export function splitFunction(func: Func, body: Body): Body {
  const cutter = new Cutter(func.name);
  const whole = cutter.piece(cutter.cut(inFrame(body)).statements);
  const resultOffset = body.locals.length * SLOT_BYTES;
  return buildBody(func.params, func.result, (params: Scalar[]) => {
    const frame = variable(takeFrame(resultOffset + SLOT_BYTES));
    for (const [i, param] of params.entries()) store(frame, i * SLOT_BYTES, param);
    variable(call(whole, [frame], "i32") as I32);
    returnFrame(frame);
    if (func.result) give(frame.load(func.result, resultOffset));
  });
}
