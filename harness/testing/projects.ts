import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../files/package.ts";
import { scratch } from "./cli.ts";

const example = (name: string) => readFileSync(join(PACKAGE_ROOT, "examples", name), "utf8");

export const reportIn = (dir: string) => JSON.parse(readFileSync(join(dir, "report.json"), "utf8"));

/** A `par` target that is a line of shell, with the program's file as `$1`. */
export const shellTarget = (script: string) => ({ dialect: "par", command: ["sh", "-c", script, "sh", "{file}"] });

export const project = (config: object, files: Record<string, string> = {}) =>
  scratch({ "parity.config.json": JSON.stringify(config), ...files });

/** The Lua example in a folder of its own, with lua5.4 behind a script that first runs `before`. */
export function luaProject(before = "", target: object = {}, config: object = {}): string {
  const lua = { dialect: "./lua.dialect.json", command: ["./lua.sh", "{file}"], ...target };
  const dir = project(
    { profiles: ["./lua.profile.json"], backends: ["reference", "lua"], targets: { lua }, ...config },
    {
      "lua.sh": `#!/bin/sh\n${before}\nexec lua5.4 "$@"\n`,
      "lua.dialect.json": example("lua.dialect.json"),
      "lua.profile.json": example("lua.profile.json"),
      "parity.known.json": example("lua/parity.known.json").replaceAll("../lua", "./lua"),
    },
  );
  chmodSync(join(dir, "lua.sh"), 0o755);
  return dir;
}
