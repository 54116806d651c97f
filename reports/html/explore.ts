/// <reference lib="dom" />
import type { HeatMap, Square } from "./heat-map.ts";

/** Runs in the page, from its source text, so it may use nothing outside itself. Data only ever becomes text nodes. */
export function explore(): void {
  const byId = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
  const maps = JSON.parse(byId("data").textContent) as HeatMap[];
  const [profile, mode] = [byId<HTMLSelectElement>("profile"), byId<HTMLSelectElement>("mode")];
  const filter = byId<HTMLInputElement>("filter");
  const unique = (items: readonly string[]): string[] => [...new Set(items)];
  const nameOf = ({ grid, row, column }: Square): string => `${grid} on ${[row, column].filter(Boolean).join(" and ")}`;

  function make<K extends keyof HTMLElementTagNameMap>(
    tag: K,
    className: string,
    ...children: (Node | string)[]
  ): HTMLElementTagNameMap[K] {
    const element = document.createElement(tag);
    element.className = className;
    element.append(...children);
    return element;
  }

  function shade({ results, hits }: Square): string {
    if (mode.value === "coverage") return `hits${hits === 0 ? 0 : Math.min(4, 1 + Math.floor(Math.log10(hits)))}`;
    if (results.length !== 1) return results.length === 0 ? "error" : "other";
    const [kind = ""] = results;
    return /^[iu]\d/.test(kind) ? "integer" : ["f64", "bool", "string"].includes(kind) ? kind : "other";
  }

  function describe(square: Square): void {
    const { rules, results, hits, findings, examples } = square;
    const links = findings.map((id) => Object.assign(make("a", "", `Finding ${id}`), { href: `#finding-${id}` }));
    byId("detail").replaceChildren(
      make("h3", "", nameOf(square)),
      make(
        "p",
        "",
        rules.length > 0 ? `Decided by ${rules.join(", ")}. ` : "",
        `Gives ${results.join(" or ") || "an error"}. Reached ${hits} times.`,
      ),
      ...links.map((link) => make("p", "", link)),
      ...examples.map(([source, outcome]) => make("pre", "", `${source}\n`, make("span", "dim", outcome))),
    );
  }

  function button(square: Square, lit: boolean): HTMLElement {
    const element = make(
      "button",
      `square ${shade(square)}${square.findings.length > 0 ? " found" : ""}${lit ? "" : " faded"}`,
    );
    element.title = nameOf(square);
    element.addEventListener("click", () => describe(square));
    return element;
  }

  function grid(squares: readonly Square[], lit: (square: Square) => boolean): HTMLElement {
    const columns = unique(squares.map(({ column }) => column));
    const rows = unique(squares.map(({ row }) => row)).map((name) => {
      const cells = columns.map((column) => squares.find((square) => square.row === name && square.column === column));
      return make(
        "tr",
        "",
        make("th", "", name),
        ...cells.map((square) => make("td", "", square ? button(square, lit(square)) : "")),
      );
    });
    const head = make(
      "tr",
      "",
      make("th", ""),
      ...columns.map((column) => make("th", "column", make("span", "", column))),
    );
    return make("table", "grid", make("caption", "", squares[0]?.grid ?? ""), head, ...rows);
  }

  function draw(): void {
    const squares = maps[profile.selectedIndex]?.squares ?? [];
    const words = filter.value.toLowerCase().split(/\s+/).filter(Boolean);
    const lit = ({ grid, row, column, rules }: Square): boolean =>
      words.every(
        (word) =>
          [grid, row, column].includes(word) ||
          (/[a-z]/.test(word) && rules.some((rule) => rule.toLowerCase().includes(word))),
      );
    const shown = unique(squares.filter(lit).map((square) => square.grid));
    byId("grids").replaceChildren(
      ...shown.map((name) =>
        grid(
          squares.filter((square) => square.grid === name),
          lit,
        ),
      ),
    );
    if (shown.length === 0) byId("grids").append("No cell matches.");
    byId("matrix").dataset.mode = mode.value;
  }

  profile.append(...maps.map((map) => make("option", "", map.profile)));
  profile.selectedIndex = Math.max(
    0,
    maps.findIndex(({ squares }) => squares.some(({ findings }) => findings.length > 0)),
  );
  for (const control of [profile, mode, filter]) control.addEventListener("input", draw);
  draw();
}
