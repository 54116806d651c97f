import binaryen from "binaryen";

const FUNCTIONS = 200;
const OPERATIONS = 30;
const HELPERS = ["add", "sub", "mul", "xor"] as const;

export const FLOOR_OPERATIONS = FUNCTIONS * OPERATIONS;

let batches = 0;

/** The least that any harness on binaryen and V8 must do for a batch: each operation is a call and an error check. */
export function floorBatch(): void {
  const { i32, i64, none } = binaryen;
  const m = new binaryen.Module();
  // V8 would reuse its code for a module that it has seen.
  const salt = ++batches;
  m.addGlobal("error", i32, true, m.i32.const(0));
  for (const name of HELPERS) {
    m.addFunction(
      name,
      binaryen.createType([i64, i64]),
      i64,
      [],
      m.i64[name](m.local.get(0, i64), m.local.get(1, i64)),
    );
  }
  for (let f = 0; f < FUNCTIONS; f++) {
    const body = Array.from({ length: OPERATIONS }, (_, k) => [
      m.local.set(
        k % 4,
        m.call(
          HELPERS[(f + k) % HELPERS.length] as string,
          [m.local.get((k + 1) % 4, i64), m.i64.const(BigInt(salt + f * k))],
          i64,
        ),
      ),
      m.if(m.global.get("error", i32), m.return()),
    ]);
    m.addFunction(`p${f}`, none, none, [i64, i64, i64, i64], m.block(null, body.flat()));
    m.addFunctionExport(`p${f}`, `p${f}`);
  }
  const bytes = m.emitBinary() as Uint8Array<ArrayBuffer>;
  m.dispose();
  for (const run of Object.values(new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports))
    (run as () => void)();
}
