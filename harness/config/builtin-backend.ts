import type { Fault } from "../../backends/faults/catalog.ts";
import { reference } from "../../backends/reference/reference.ts";
import type { Backend } from "../../language/backend.ts";
import type { Checked } from "../../language/program.ts";
import type { BuiltinBackend } from "./backend-names.ts";

export async function faultsNamed(ids: readonly string[]): Promise<Fault[]> {
  return ids.length === 0 ? [] : ids.map((await import("../../backends/faults/catalog.ts")).faultNamed);
}

async function backendOf(name: BuiltinBackend, faults: readonly Fault[]): Promise<Backend> {
  if (name === "reference") return reference;
  if (name === "vm" || name === "vm-O0")
    return (await import("../../backends/vm/vm.ts")).createVm(
      name,
      faults.flatMap(({ vm }) => vm ?? []),
    );
  return (await import("../../backends/compiled/compiled.ts")).createCompiled(
    name,
    faults.flatMap(({ compiled }) => compiled ?? []),
  );
}

/** A built-in backend, with those of these faults that belong in it. Each is loaded only when it is asked for. */
export async function builtinBackend(name: BuiltinBackend, inject: readonly string[] = []): Promise<Backend> {
  const faults = (await faultsNamed(inject)).filter(({ backends }) => backends.includes(name));
  const backend = await backendOf(name, faults);
  const check = faults.length > 0 && (await import("../../backends/faults/planted-checker.ts")).plantedChecker(faults);
  if (!check) return backend;
  return {
    ...backend,
    blame: undefined,
    run: (batch, options) =>
      backend.run(
        batch.map((program): Checked => check(program)),
        options,
      ),
  };
}
