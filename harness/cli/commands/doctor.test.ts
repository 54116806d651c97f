import { describe, expect, it } from "vitest";
import { needs, onPath } from "../../../language/testing/needs.ts";
import { scratch } from "../../testing/cli.ts";
import { cli } from "../../testing/in-process.ts";

const withTarget = (command: string[], more = {}): string =>
  scratch({ "parity.config.json": JSON.stringify({ targets: { mine: { dialect: "par", command, ...more } } }) });

describe("doctor", () => {
  it("gives a backend's version, and says that a target is missing", async () => {
    const cwd = withTarget(["parity-no-such-tool", "{file}"]);
    const { exitCode, stdout } = await cli(["doctor", "--backends", "vm,mine", "--json"], { cwd });
    expect(exitCode).toBe(3);
    expect(JSON.parse(stdout)).toMatchObject({
      ok: false,
      backends: [{ name: "vm", status: "ok", version: expect.stringMatching(/\d/) }],
      targets: [{ name: "mine", status: "missing", problem: expect.stringContaining("parity-no-such-tool") }],
    });
  });

  it("shows the command, source and stderr of a target that says the same to everything", async () => {
    const lacks = ["kind:bool", "kind:f64", "kind:string", "construct:for", "construct:function"];
    const cwd = withTarget([process.execPath, "-e", 'console.log("void"); console.error("oh dear")', "{file}"], {
      lacks,
    });
    const { exitCode, stdout } = await cli(["doctor", "--backends", "mine"], { cwd });
    expect(exitCode).toBe(3);
    expect(stdout).toMatch(/mine +broken/);
    expect(stdout).toMatch(/command .*program\.par\n +source +print\(0i64\)[\s\S]*stderr +oh dear/);
    expect(stdout).toContain("an error after output, which must fail");
  });

  it.runIf(needs("Lua 5.4", onPath("lua5.4")))("passes Lua through its dialect", async () => {
    const { exitCode, stdout } = await cli([
      "doctor",
      "--config",
      "examples/lua/parity.config.json",
      "--backends",
      "lua",
    ]);
    expect(stdout).toMatch(/lua +ok +Lua 5\.4.*\n.*: 10 probes passed$/);
    expect(exitCode).toBe(0);
  });
});
