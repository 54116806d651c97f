import type { Backend } from "../../language/backend.ts";

/** A backend that is the same but for how it runs. A class's methods are not copied by a spread. */
export const withRun = (backend: Backend, run: Backend["run"]): Backend => ({
  ...backend,
  version: backend.version?.bind(backend),
  run,
});
