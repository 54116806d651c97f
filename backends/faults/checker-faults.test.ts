import { expect, it } from "vitest";
import { loadProgram } from "../../language/load-program.ts";
import { builtinProfile } from "../../language/profiles/registry.ts";
import { createCompiled } from "../compiled/compiled.ts";
import { interpret } from "../reference/reference.ts";
import { createVm } from "../vm/vm.ts";
import { CHECKER_FAULTS } from "./checker-faults.ts";

const OPTIONS = { fuel: 1000 };

it.each(CHECKER_FAULTS)("$id shows in its example", async ({ profile, example, backends, check }) => {
  const sound = loadProgram(example, builtinProfile(profile));
  const faulty = check(sound);
  const { status, output } = interpret(sound, OPTIONS);
  const backend = backends.includes("vm") ? createVm("vm") : createCompiled("wasm");
  const [unharmed, harmed] = await backend.run([sound, faulty], OPTIONS);
  expect(unharmed).toMatchObject({ status, output });
  expect(harmed).not.toMatchObject({ status, output });
  if (backends.includes("reference")) {
    expect([status, harmed?.status]).toEqual(["rejected", "ok"]);
    expect(interpret(faulty, OPTIONS).status).not.toBe("rejected");
  } else expect(interpret(faulty, OPTIONS)).toMatchObject({ status: "ok", output });
});
