import { z } from "zod";

const spanSchema = z.object({ line_start: z.number(), is_primary: z.boolean() });

const diagnosticSchema = z.object({
  level: z.string(),
  message: z.string(),
  code: z.object({ code: z.string() }).nullish(),
  spans: z.array(spanSchema),
});

export interface Diagnostic {
  /**
   * `typing` is a verdict on the program. `ownership` is about what xenon does not have (lifetimes, moves, constant
   * evaluation) and comes only once the types are right. `foreign` says that the translation is at fault.
   */
  readonly about: "typing" | "ownership" | "foreign";
  readonly line: number;
  readonly message: string;
}

const codes = (text: string): Set<string> => new Set(text.split(/\s+/));

const TYPING =
  codes(`E0004 E0038 E0046 E0053 E0054 E0055 E0057 E0061 E0063 E0069 E0072 E0277 E0308 E0317 E0368 E0369 E0594
  E0596 E0600 E0604 E0605 E0606 E0607 E0614 E0618 E0620 overflowing_literals`);
const OWNERSHIP = codes(`E0013 E0015 E0080 E0373 E0381 E0382 E0492 E0499 E0500 E0501 E0502 E0503 E0505 E0506 E0507 E0508
  E0510 E0515 E0521 E0524 E0597 E0658 E0716 E0764`);

function classify(code: string, message: string): Diagnostic["about"] {
  if (/upcasting/.test(message)) return "typing";
  // Every value of xenon is copied.
  if (/: Copy`/.test(message)) return "foreign";
  if (TYPING.has(code)) return "typing";
  return OWNERSHIP.has(code) || /^lifetime may not|^captured variable cannot escape/.test(message)
    ? "ownership"
    : "foreign";
}

function parseLine(line: string): z.infer<typeof diagnosticSchema> | undefined {
  try {
    return diagnosticSchema.safeParse(JSON.parse(line)).data;
  } catch {
    return undefined;
  }
}

/** How rustc's first complaint about a bug of its own begins. The rest is a dump of its data. */
export function readCompilerBug(stderr: string): string | undefined {
  const bug = stderr
    .split("\n")
    .map(parseLine)
    .find((one) => one?.level.endsWith("internal compiler error"));
  return bug && `internal compiler error: ${bug.message.replace(/[{(\n].*/s, "")}`;
}

/** The errors that have a place, from the output of `--error-format=json`. */
export function readDiagnostics(stderr: string): Diagnostic[] {
  return stderr.split("\n").flatMap((text) => {
    const { level, message = "", code, spans = [] } = parseLine(text) ?? {};
    const span = spans.find(({ is_primary }) => is_primary);
    if (level !== "error" || !span) return [];
    return {
      about: classify(code?.code ?? "", message),
      line: span.line_start,
      message: code ? `${code.code}: ${message}` : message,
    };
  });
}
