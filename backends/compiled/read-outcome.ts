import type { Notice, Outcome } from "../../language/outcome.ts";
import type { Source } from "../../language/syntax/source.ts";
import type { Note } from "./low/ir.ts";
import { HEADER, NOTICE_BYTES } from "./runtime/layout.ts";

/** Where the three parts of a program's result start in some bytes. */
export interface ResultPlaces {
  readonly header: number;
  readonly notices: number;
  readonly output: number;
}

/** Turns what a program left in memory into its outcome. */
export function readOutcome(
  bytes: Buffer,
  places: ResultPlaces,
  source: Source,
  noteOf: (number: number) => Note | undefined,
): Outcome {
  const field = (offset: number): number => bytes.readInt32LE(places.header + offset);
  const output = bytes.toString("latin1", places.output, places.output + field(HEADER.outputBytes)).split("\n");
  output.pop();
  const notices: Notice[] = [];
  const noticesEnd = places.notices + field(HEADER.noticeBytes);
  for (let place = places.notices; place < noticesEnd; place += NOTICE_BYTES) {
    const note = noteOf(bytes.readInt32LE(place));
    if (!note || !("rule" in note)) return { status: "crash", output, notices, detail: "a notice has no rule" };
    notices.push({ rule: note.rule, at: source.locate(bytes.readInt32LE(place + 4)) });
  }
  if (field(HEADER.note) === 0) return { status: "ok", output, notices };
  const note = noteOf(field(HEADER.note));
  if (!note || "rule" in note) return { status: "crash", output, notices, detail: "the program halted for no reason" };
  if ("exhausted" in note) return { status: "exhausted", output, notices, detail: note.exhausted };
  const error = { kind: note.kind, at: source.locate(field(HEADER.at)), message: note.message };
  return { status: "error", output, error, notices };
}
