import { createReadStream } from "node:fs";
import { InputError } from "../../language/input-error.ts";
import { detectEncoding, type Encoding, undecodable, unreadable } from "./text-file.ts";

const MAX_LINE = 32 * 2 ** 20;

async function* chunksOf(path: string): AsyncGenerator<Buffer> {
  try {
    yield* createReadStream(path);
  } catch (error) {
    throw unreadable(path, error);
  }
}

/** A text file's lines with their numbers, holding no more than one line at a time. */
export async function* readLines(path: string): AsyncGenerator<[line: string, number: number]> {
  let encoding: Encoding | undefined;
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let [pending, number, afterReturn] = ["", 1, false];
  const decode = (chunk?: Buffer): string => {
    try {
      return decoder?.decode(chunk, { stream: chunk !== undefined }) ?? "";
    } catch {
      // A chunk may begin in the middle of a character, which is no fault of the file.
      const [before = ""] = new TextDecoder(encoding)
        .decode(chunk)
        .replace(/^\ufffd{1,3}(?!$)/, "")
        .split("\ufffd", 1);
      throw undecodable(path, number + before.split("\n").length - 1, encoding ?? "utf-8");
    }
  };
  for await (const chunk of chunksOf(path)) {
    encoding ??= detectEncoding(chunk, path);
    decoder ??= new TextDecoder(encoding, { fatal: true });
    const text = decode(chunk);
    const parts = (afterReturn ? text.replace(/^\n/, "") : text).split(/\r\n?|\n/);
    afterReturn = text.endsWith("\r");
    const last = parts.pop() as string;
    for (const part of parts) {
      yield [pending + part, number++];
      pending = "";
    }
    pending += last;
    if (pending.length > MAX_LINE)
      throw new InputError(`${path}:${number}: a line is longer than the limit of ${MAX_LINE / 2 ** 20} MiB`);
  }
  yield [pending + decode(), number];
}
