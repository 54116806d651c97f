import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { needs, onPath } from "../../language/testing/needs.ts";
import { loadConfig } from "../config/config.ts";
import { project, shellTarget } from "../testing/projects.ts";
import { checkHealth } from "./doctor.ts";
import { doctorText } from "./doctor-text.ts";

/** The shell's integers, where `%` is whatever the function `rem` does. */
const dialect = (rem: string) => ({
  name: "sh",
  extension: ".sh",
  prelude: `rem() { ${rem}; }`,
  program: "{body}",
  literals: { i64: "{value}" },
  expressions: { "%": "$(rem {a} {b})", opaque: "{a}" },
  statements: { let: "{name}={value}", print: 'x={value} || exit 0; echo "i64 $x"' },
});

async function examine(mine: object, rem = "") {
  const dir = project({ targets: { mine: { timeout: 60, ...mine } } }, { "sh.json": JSON.stringify(dialect(rem)) });
  const health = await checkHealth(loadConfig(join(dir, "parity.config.json")), ["mine"]);
  return { ok: health.ok, text: doctorText(health).join("\n") };
}

const SH = { dialect: "./sh.json", command: ["sh", "{file}"] };

describe.runIf(needs("sh", onPath("sh")))("doctor", () => {
  it.each([
    ["structural:made-up", 'unknown feature "structural:made-up"'],
    ["structural:yeild", 'Did you mean "structural:yield"'],
    ["rule:truthy.brige", 'Did you mean "rule:truthy.bridge"'],
  ])("refuses a target that lacks %s", async (feature, message) => {
    await expect(examine({ ...SH, lacks: [feature] })).rejects.toThrow(message);
  });

  it("says why a probe is unsupported", async () => {
    expect((await examine(SH, "echo 0")).text).toContain("unsupported: a loop, as it lacks construct:for");
    const { text } = await examine(shellTarget("echo 'unsupported: no parser yet'"));
    expect(text).toContain('unsupported: a loop, as it says "no parser yet"');
  });

  it.each(["echo 0", "kill -FPE $$"])("does not call a target broken whose 1 %% 0 is `%s`", async (rem) => {
    const { ok, text } = await examine(SH, rem);
    expect(text).toMatch(/unsupported: an error after output, as what is an error in nyash is none there/);
    expect(ok).toBe(true);
  });

  it("does call one broken that stops there in silence", async () => {
    const { ok, text } = await examine(SH, "false");
    expect([ok, text]).toEqual([false, expect.stringContaining("an error after output, which must fail")]);
  });
});
