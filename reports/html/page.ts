import { createHash } from "node:crypto";
import type { Finding, Report } from "../report.ts";
import { markup } from "../text.ts";
import {
  backendRows,
  changedLocks,
  diffText,
  findingNotes,
  headline,
  knownLine,
  profileRows,
  remarks,
  scope,
} from "../wording.ts";
import { explore } from "./explore.ts";
import type { HeatMap } from "./heat-map.ts";
import { STYLE } from "./style.ts";

const SCRIPT = `(${explore})()`;
const POLICY = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${createHash("sha256").update(SCRIPT).digest("base64")}'`;

const RESULTS = {
  integer: "integer",
  f64: "f64",
  bool: "bool",
  string: "string",
  other: "other or several",
  error: "error",
};
const HITS = { hits0: "never", hits1: "1+", hits2: "10+", hits3: "100+", hits4: "1,000+" };

const each = <T>(items: readonly T[], render: (item: T) => string): string => items.map(render).join("");
const list = (items: readonly string[]): string =>
  items.length > 0 ? `<ul>${each(items, (item) => `<li>${markup(item)}</li>`)}</ul>` : "";
const section = (title: string, body: string): string => body && `<h2>${title}</h2>\n${body}\n`;

function table([head = [], ...rows]: readonly (readonly string[])[]): string {
  const row = (cells: readonly string[], tag: string): string =>
    `<tr>${each(cells, (cell) => `<${tag}>${markup(cell)}</${tag}>`)}</tr>`;
  return `<div class="card"><table class="figures">${row(head, "th")}${each(rows, (cells) => row(cells, "td"))}</table></div>`;
}

function diff(text: string): string {
  const lines = text
    .trimEnd()
    .split("\n")
    .map((line) => {
      const tag = line.startsWith("+") ? "ins" : line.startsWith("-") ? "del" : undefined;
      return tag ? `<${tag}>${markup(line)}</${tag}>` : markup(line);
    });
  return `<pre>${lines.join("\n")}</pre>`;
}

function findingCard(finding: Finding): string {
  const { id, profile, title, source, replay, repro, renderings } = finding;
  return `<article class="card" id="finding-${markup(id)}">
<h3>${markup(title)}</h3>
<p class="dim">${markup(`${id} · ${profile} · ${findingNotes(finding)} · ${repro}`)}</p>
<div class="sides"><pre>${markup(source)}</pre>${diff(diffText(finding))}</div>
<pre class="command">${markup(replay)}</pre>
${each(renderings, ({ backend, text }) => `<details><summary>As ${markup(backend)} gets it</summary><pre>${markup(text)}</pre></details>`)}
</article>`;
}

function legend(className: string, shades: Readonly<Record<string, string>>): string {
  const keys = Object.entries({ ...shades, found: "has a finding" });
  return `<div class="legend ${className}">${each(keys, ([shade, label]) => `<span><i class="square ${shade}"></i>${label}</span>`)}</div>`;
}

const MATRIX = `<div class="card" id="matrix">
<div class="controls">
<label>Profile <select id="profile"></select></label>
<label>Colour by <select id="mode"><option value="result">result</option><option value="coverage">coverage</option></select></label>
<label>Filter <input id="filter" type="search" placeholder="operator, kind or rule"></label>
</div>
${legend("by-result", RESULTS)}${legend("by-coverage", HITS)}
<div class="explorer"><div id="grids"></div>
<aside id="detail" aria-live="polite"><p class="dim">Rows are the left operand, and columns the right operand or the target. Click a cell for its rule and examples.</p></aside></div>
</div>`;

/** One page that needs no other file and makes no request. */
export function renderHtml(report: Report, maps: readonly HeatMap[]): string {
  const { verdict, findings, known, backends, problems, tool, seed, digest } = report;
  const versions = ["version", ...backends.map(({ version }) => version)];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>parity: ${headline(report)}</title>
<style>${STYLE}</style>
</head>
<body>
<header class="card ${verdict}"><h1>${headline(report)}</h1><p>${markup(scope(report))}.</p>
${list([...problems.map((problem) => `Problem: ${problem}.`), ...remarks(report)])}</header>
${section(
  "Changed rules",
  each(
    changedLocks(report),
    (lock) => `<article class="card"><h3>${markup(lock.title)}</h3>${diff(lock.diff)}</article>`,
  ),
)}
${section("New findings", each(findings, findingCard))}
${section(
  "Known divergences",
  each(
    known,
    (entry) => `<article class="card"><p>${markup(knownLine(entry))}</p><pre>${markup(entry.source)}</pre></article>`,
  ),
)}
${section("Matrix", MATRIX)}
${section("Profiles", table(profileRows(report)))}
${section("Backends", table(backendRows(report).map((row, i) => [...row, versions[i] ?? ""])))}
<p class="dim">${markup(`${tool.name} ${tool.version} on Node ${tool.node} · seed ${seed} · digest ${digest.slice(0, 16)}`)}</p>
<script type="application/json" id="data">${JSON.stringify(maps).replaceAll("<", "\\u003c")}</script>
<script>${SCRIPT}</script>
</body>
</html>
`;
}
