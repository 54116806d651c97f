import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { MAX_SOURCE_BYTES } from "../../language/limits.ts";
import { loadConfig } from "../config/config.ts";
import { loadProfile } from "../files/load-profile.ts";
import { runEntries } from "../run/run-entries.ts";
import { scratch } from "../testing/cli.ts";
import { readEntries } from "./entries.ts";
import { ProfileFinder } from "./entry.ts";

async function outcomesOf(...paths: string[]) {
  const entries = [];
  for await (const entry of readEntries(paths, new ProfileFinder(undefined))) entries.push(entry);
  const weighed = await runEntries({ setup: { backends: ["reference"], inject: [] }, entries, fuel: 100 });
  const results = weighed.map(({ result }) => result);
  return results.map(({ verdict, outcomes }) => [verdict, ...outcomes.reference.output]);
}

const utf16 = (text: string) => Buffer.from(text, "utf16le");

const FORMS: Record<string, (text: string) => string | Uint8Array> = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16LE": (text) => utf16(`\ufeff${text}`),
  "UTF-16BE": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16 with no mark": utf16,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "tabs and blank lines": (text) => `\n${text.replaceAll("\n", "\t\n\n\t")}`,
  "no final newline": (text) => text.trimEnd(),
};

const FILES = {
  "a b/ONE.PAR": 'profile "../my profile.json"\nprint("é")\nprint(!void)\n',
  "a b/two.JSONL":
    '// by hand\n{"source": "print(\\"é\\")"}\n{"profile": "orus", "source": "print(1)", "expect": {"output": ["i32 1",],},}\n',
  "my profile.json":
    '{\n// é\n"name": "mine", "extends": "nyash",\n"rules": [{"id": "truthy.void", "op": "truthy", "left": "void", "value": "false"},],\n}\n',
  "parity.config.json": '{\n/* é */ "backends": ["vm",],\n}\n',
};

describe("input", () => {
  it.each(Object.entries(FORMS))("reads the same with %s", async (_, save) => {
    const dir = scratch(Object.fromEntries(Object.entries(FILES).map(([name, text]) => [name, save(text)])));
    const accent = 'string "\\xc3\\xa9"';
    expect(await outcomesOf(dir)).toEqual([
      ["agree", accent, "bool true"],
      ["agree", accent],
      ["agree", "i32 1"],
    ]);
    expect(loadConfig(join(dir, "parity.config.json")).backends).toEqual(["vm"]);
  });

  it("streams characters and line ends that straddle two chunks", async () => {
    const lines = Array.from({ length: 3000 }, (_, i) => `{"source":"print(${i}) // ${"é".repeat(i % 40)}"}\r\n`);
    const outcomes = await outcomesOf(join(scratch({ "f.jsonl": lines.join("") }), "f.jsonl"));
    expect(outcomes).toEqual(lines.map((_, i) => ["agree", `i64 ${i}`]));
  });

  it.each<[string, string | Uint8Array, RegExp]>([
    ["p.par", Buffer.from('\nprint("\xe9")', "latin1"), /p\.par:2: .*encoding is ambiguous/],
    ["f.jsonl", Buffer.from('\n\n{"source": "\xe9"}', "latin1"), /f\.jsonl:3: .*encoding is ambiguous/],
    ["p.par", " ".repeat(MAX_SOURCE_BYTES + 1), /p\.par: larger than the limit of 4 MiB/],
    ["f.jsonl", " ".repeat(33 * 2 ** 20), /f\.jsonl:1: a line is longer than the limit/],
    ["f.jsonl", "[".repeat(100_000), /f\.jsonl:1:101: nested deeper than the limit/],
    ["p.par", "profile oros", /p\.par:1:9: unknown profile "oros"\. Did you mean "orus"\?/],
    ["f.jsonl", '{"source": "1"}\n{"source": }', /f\.jsonl:2:12: not valid JSON/],
    ["f.jsonl", '{"id": "a"}', /f\.jsonl:1:1: source: this key is required/],
    ["f.jsonl", '{"source": "1", "expected": {}}', /f\.jsonl:1: unknown key "expected"\. Did you mean "expect"\?/],
    ["f.jsonl", '{"source": "1", "expect": {"ouput": []}}', /expect\.ouput: unknown key\. Did you mean "output"\?/],
    ["f.jsonl", '\n{"source": "print(1"}', /f\.jsonl:2: source:1:8: expected "\)"/],
    ["notes.txt", "", /no \.par or \.jsonl file/],
  ])("names the place and cause of a mistake (%#)", async (name, content, message) => {
    await expect(outcomesOf(scratch({ [name]: content }))).rejects.toThrow(message);
  });

  it.each([
    ['{"backend": []}', /1:13: backend: unknown key\. Did you mean "backends"\?/],
    ['{"backends": ["wsam"]}', /backends\[0\]: unknown backend "wsam"\. Did you mean "wasm"\?/],
    [
      '{"targets": {"a": {"dialect": "par", "comand": []}}}',
      /targets\.a\.comand: unknown key\. Did you mean "command"\?/,
    ],
    ['{"known": "a", "known": "b"}', /the key "known" appears twice/],
    [" ".repeat(17 * 2 ** 20), /c\.json: larger than the limit of 16 MiB/],
  ])("explains a mistake in the config (%#)", (text, message) => {
    expect(() => loadConfig(join(scratch({ "c.json": text }), "c.json"))).toThrow(message);
  });

  it("suggests a profile", () => {
    expect(() => loadProfile("hack:legasy")).toThrow('Did you mean "hack:legacy"?');
  });
});
