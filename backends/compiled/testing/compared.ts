import type { Outcome } from "../../../language/outcome.ts";

/** What the comparator looks at. */
export function compared({ status, output, error, notices = [] }: Outcome) {
  return { status, output, kind: error?.kind, at: error?.at, notices };
}
