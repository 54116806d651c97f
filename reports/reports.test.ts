import { chromium } from "playwright-core";
import { describe, expect, it, onTestFinished } from "vitest";
import { needs, onPath } from "../language/testing/needs.ts";
import { renderAnnotations, renderMarkdown } from "./github.ts";
import type { HeatMap } from "./html/heat-map.ts";
import { renderHtml } from "./html/page.ts";
import { renderJunit } from "./junit.ts";
import { type Report, reportSchema } from "./report.ts";
import { showReport } from "./terminal/summary.ts";

const HOSTILE = "::error::a</script><img src=x onerror=alert(1)>]]>=cmd\x1b[2J\0\n::error::b\n```\n# c ##[error]";
const statuses = { ok: 1, error: 0, rejected: 0 };

const REPORT: Report = reportSchema.parse({
  version: 1,
  tool: { name: "parity-harness", version: "0", node: "20" },
  verdict: "diverge",
  complete: true,
  problems: [],
  seed: 1,
  shard: { index: 1, of: 1 },
  seconds: 1,
  ...{ programs: 1, compared: 1, statuses, illTyped: 0, digest: "0" },
  backends: [{ name: "mine", version: HOSTILE, share: 1, programs: 1, unsupported: 0 }],
  skipped: [{ name: "llvm", reason: HOSTILE }],
  profiles: [],
  known: [{ id: "k", reason: HOSTILE, source: HOSTILE, count: 1, stale: false }],
  findings: [
    {
      ...{
        id: "f1",
        profile: "nyash",
        count: 1,
        source: HOSTILE,
        title: HOSTILE,
        replay: HOSTILE,
        repro: "repros/f1.par",
      },
      outcomes: {
        reference: { status: "ok", output: [HOSTILE] },
        mine: { status: "crash", output: [HOSTILE], detail: HOSTILE },
      },
      ...{ groups: [["reference"], ["mine"]], grounds: ["disagreement"], rules: [], flaky: false, unfinished: false },
      renderings: [{ backend: "mine", extension: ".php", text: HOSTILE }],
    },
  ],
});

const square = { row: "i64", column: "f64", results: ["f64"], hits: 12, findings: [], examples: [] };
const MAPS: HeatMap[] = [
  {
    profile: "nyash",
    squares: [
      { ...square, grid: "+", rules: ["add.promote"], findings: ["f1"], examples: [[HOSTILE, "f64 1"]] },
      { ...square, grid: "-", rules: ["sub.invalid"], results: [], hits: 0 },
    ],
  },
];

describe("users' text stays text", () => {
  it.each([
    ["terminal", showReport],
    ["Markdown", renderMarkdown],
    ["JUnit", renderJunit],
    ["HTML", (report: Report) => renderHtml(report, MAPS)],
  ])("with no control byte in %s", (_, render) => {
    const text = render(REPORT).replace(/\p{Cc}\[\d{1,2}m/gu, "");
    expect(text).toContain("\\x1b");
    expect(text).not.toMatch(/[^\P{Cc}\n\t]/u);
  });

  it("with no command for a CI runner but our own", () => {
    expect(showReport(REPORT)).not.toMatch(/^\s*::|##\[/m);
    expect(renderAnnotations(REPORT)).toEqual([expect.stringMatching(/^::error title=parity f1 \(nyash\)::[^\n]*$/)]);
  });

  it("with no markup of its own in Markdown", () => {
    const prose = renderMarkdown(REPORT).replace(/^(`{3,})\w+\n[\s\S]*?^\1$/gm, "");
    expect(prose).toContain("\\</script\\>");
    expect(prose).not.toMatch(/(?<!\\)<|^# c|^```/m);
  });
});

const browser = process.env.PARITY_CHROMIUM ?? onPath("chromium", "chromium-browser", "google-chrome");

it.runIf(needs("a browser", browser))(
  "shows a page that can be filtered and clicked through, light and dark",
  async () => {
    const running = await chromium.launch({ executablePath: browser, args: ["--disable-gpu", "--disable-quic"] });
    onTestFinished(() => running.close());
    const page = await running.newPage({ offline: true });
    const surprises: unknown[] = [];
    page.on("pageerror", (error) => surprises.push(error)).on("request", (request) => surprises.push(request.url()));
    await page.setContent(renderHtml(REPORT, MAPS));

    expect(await page.textContent("h1")).toBe("Divergence, 1 finding");
    expect(await page.textContent("#finding-f1 h3")).toContain("</script><img src=x onerror=alert(1)>]]>=cmd");
    expect(await page.locator("button.square.error").count()).toBe(1);
    await page.selectOption("#mode", "coverage");
    await page.fill("#filter", "promote");
    expect(await page.locator("#grids caption").allTextContents()).toEqual(["+"]);
    await page.click("button.square.hits2.found");
    expect(await page.textContent("#detail")).toMatch(/add\.promote.*Reached 12 times.*Finding f1.*<\/script>/s);
    expect(await page.locator("img").count()).toBe(0);

    const background = async (colorScheme: "light" | "dark") => {
      await page.emulateMedia({ colorScheme });
      return page.evaluate("getComputedStyle(document.body).backgroundColor");
    };
    expect(await background("light")).not.toBe(await background("dark"));

    const junit = await page.evaluate((xml) => {
      const parsed = new DOMParser().parseFromString(xml, "text/xml");
      return [
        parsed.querySelector("parsererror"),
        parsed.documentElement.getAttribute("failures"),
        parsed.querySelector("failure")?.textContent,
      ];
    }, renderJunit(REPORT));
    expect(junit).toEqual([null, "1", expect.stringContaining("]]>=cmd")]);
    expect(surprises).toEqual([]);
  },
);

it("counts no lock that is not there", () => {
  const lock = (status: "matches" | "missing") => ({ profile: status, path: "", status, diff: "" });
  const corpus = { programs: 0, compared: 0, failures: [] };
  const shown = (...locks) => showReport({ ...REPORT, checks: { locks, corpus } });
  expect(shown(lock("missing"))).not.toContain("Matrix locks");
  expect(shown(lock("missing"), lock("matches"))).toContain("Matrix locks: 1 of 1 match");
});
