import { BACKEND, BEATS } from "../../dist/harness/judge/pulse.js";
import serve from "../../dist/harness/workers/worker.js";

const DEATHS = {
  3: () => process.exit(1),
  7: () => {
    for (;;);
  },
  11: () => {
    for (const hoard = []; ; ) hoard.push(new Array(1e6).fill(0.5));
  },
};

/** A worker whose second backend dies on three of the programs, each in another way. */
export default function mortal(request) {
  const { name, input, pulse } = request;
  const index = Object.keys(DEATHS).find(
    (at) => name === "range" && !input.backends && input.from <= at && at < input.to,
  );
  if (index === undefined) return serve(request);
  pulse[BACKEND] = 2;
  // The watchdog waits for a first beat, so only the hang is left to it.
  if (index === "7") pulse[BEATS] = 1;
  return DEATHS[index]();
}
