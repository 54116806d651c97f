import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { needs, onPath } from "../../language/testing/needs.ts";
import { scratch } from "../testing/cli.ts";
import { project, shellTarget } from "../testing/projects.ts";
import { diffSides } from "./diff-sides.ts";

it("shows a change with --minimal though the rule's usual cell has none", async () => {
  const rule = { id: "add", op: "+", left: "i64", right: "i64" };
  const profile = (value: string) =>
    JSON.stringify({ typing: "dynamic", kinds: ["void", "bool", "i64"], rules: [{ ...rule, value }] });
  const dir = scratch({ "a.json": profile("i64.add_wrap(a, b)"), "b.json": profile("i64.add_checked(a, b)") });
  const { stdout, failed } = await diffSides(join(dir, "a.json"), join(dir, "b.json"), { minimal: true });
  expect({ stdout, failed }).toEqual({ stdout: expect.stringContaining("New errors"), failed: true });
});

describe.runIf(needs("sh", onPath("sh")))("diff with a target", () => {
  const configFor = (script: string) => join(project({ targets: { mine: shellTarget(script) } }), "parity.config.json");

  it("says that --minimal is only a sample", async () => {
    const { stdout } = await diffSides("basic", "mine", {
      config: configFor("echo f64 0"),
      op: ["neg"],
      minimal: true,
    });
    expect(stdout).toContain("Others may differ");
  });

  it("tells its progress where there is no terminal, and what it has when it is interrupted", async () => {
    const config = configFor("echo f64 0; : >begun");
    const said = vi.spyOn(console, "error").mockImplementation(() => {});
    let now = 0;
    const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 10_000));
    onTestFinished(() => [said, clock].forEach((spy) => void spy.mockRestore()));
    const stop = new AbortController();
    const result = diffSides("basic", "mine", { config }, stop.signal);
    await vi.waitUntil(() => existsSync(join(config, "../begun")), 60_000);
    stop.abort();
    expect(await result).toMatchObject({
      stdout: expect.stringMatching(/\d+ of \d+ cells differ/),
      stderr: expect.stringContaining("interrupted"),
      inconclusive: true,
    });
    expect(said).toHaveBeenCalledWith(expect.stringMatching(/^mine: 0 of \d+ cells$/));
  });
});
