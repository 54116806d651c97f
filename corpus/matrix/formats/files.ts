import type { MatrixCell } from "../cell.ts";
import { ending } from "../outcome-text.ts";

export interface Rendered {
  /** With its dot. */
  readonly extension: string;
  readonly text: string;
}

const STAND_INS: Readonly<Record<string, string>> = { "/": ",", ":": "=" };

/** `add/i64:max/f64:0.5/opaque` is `add/i64=max,f64=0.5,opaque`, which every file system takes. No two ids share one. */
function pathOf(id: string): string {
  const safe = (text: string): string =>
    text.replace(/[^\w.+^-]/g, (sign) => STAND_INS[sign] ?? `%${sign.charCodeAt(0).toString(16).padStart(2, "0")}`);
  const slash = id.indexOf("/");
  return `${safe(id.slice(0, slash))}/${safe(id.slice(slash + 1))}`;
}

/** A cell's program, and beside it what the program must print in the plain protocol. By relative path. */
export function filesOf(cell: MatrixCell, program: Rendered): [path: string, text: string][] {
  const expected = [...cell.expect.output, ...ending(cell.expect)].map((line) => `${line}\n`).join("");
  return [
    [pathOf(cell.id) + program.extension, program.text],
    [`${pathOf(cell.id)}.expected`, expected],
  ];
}
