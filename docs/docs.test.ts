import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { execa } from "execa";
import { describe, expect, it } from "vitest";
import { buildProgram } from "../harness/cli/program.ts";
import { PACKAGE_ROOT } from "../harness/files/package.ts";
import { run } from "../harness/index.ts";
import { cli } from "../harness/testing/in-process.ts";

const read = (path: string) => readFileSync(join(PACKAGE_ROOT, path), "utf8");

const MANUAL = readdirSync(join(PACKAGE_ROOT, "docs"), { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name.replaceAll("\\", "/")}`);
const PAGES = ["README.md", ...MANUAL];

const blocks = (language: string) =>
  PAGES.flatMap((page) =>
    [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(([, text]) => ({ page, text })),
  );

const prose = (page: string) => read(page).replace(/^```.*?^```/gms, "");

const wordsOf = (command: string) =>
  [...command.matchAll(/'([^']*)'|"([^"]*)"|(\S+)/g)].map(([, single, double, bare]) => single ?? double ?? bare);

const anchorsOf = (page: string) =>
  [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

describe("the manual", () => {
  it.each(PAGES)("has no broken link in %s", (page) => {
    const links = [
      ...prose(page)
        .replace(/`[^`\n]*`/g, "")
        .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g),
    ];
    const broken = links.filter(([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return !existsSync(join(PACKAGE_ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });

  it("is listed in the README", () => {
    expect(MANUAL.filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
  });

  it("shows only commands and flags that exist", () => {
    const { commands } = buildProgram();
    const lines = blocks("sh").flatMap(({ text }) => text.match(/(?<=^(?:\w+=\S+ )*(?:npx )?parity ).*/gm) ?? []);
    expect(lines.length).toBeGreaterThan(10);
    for (const line of lines) {
      const [name, ...rest] = wordsOf(line.replace(/ +[#|>].*/, ""));
      const flags = commands.find((command) => command.name() === name)?.options.map(({ long }) => long);
      expect(flags, line).toEqual(expect.arrayContaining(rest.filter((word) => word.startsWith("--"))));
    }
  });

  it.each(blocks("par"))("has a program that runs in $page", async ({ text }) => {
    expect(await run(text, { backends: ["reference", "vm"] })).toMatchObject({ verdict: "agree" });
  });

  it.each(blocks("console"))("shows what a command prints in $page", async ({ text }) => {
    for (const example of text.split(/^\$ /m).slice(1)) {
      const [command, ...shown] = example.trimEnd().split("\n");
      const { stdout, stderr } = await cli(wordsOf(command).slice(1), { cwd: PACKAGE_ROOT });
      expect([stderr, stdout].join("\n").trim(), command).toBe(shown.join("\n"));
    }
  });

  it.each(blocks("ts").filter(({ text }) => text.includes('from "parity-harness"') && !text.includes('"vitest"')))(
    "has a use of the library that passes in $page",
    async ({ text }) => {
      const args = ["--input-type=module", "-e", text];
      expect(await execa(process.execPath, args, { cwd: PACKAGE_ROOT })).toMatchObject({ exitCode: 0, stderr: "" });
    },
  );
});
