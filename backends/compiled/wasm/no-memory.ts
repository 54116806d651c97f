import { Unavailable } from "../../../language/backend.ts";

const REFUSED = /RangeError: WebAssembly\..*(could not allocate|out of memory|unable to grow)/i;

/** That the system refuses V8 a memory is no fault of the program, nor of the code that was made for it. */
export function throwIfNoMemory(thrown: unknown): void {
  const [cause] = REFUSED.exec(String(thrown)) ?? [];
  if (cause && !(thrown instanceof Unavailable))
    throw new Unavailable(
      `wasm gets no memory (${cause}). V8 reserves up to 10 GB of address space for each, so lift any "ulimit -v".`,
    );
}
