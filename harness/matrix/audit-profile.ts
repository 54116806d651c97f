import { interpret } from "../../backends/reference/reference.ts";
import { audit, LAW_IDS } from "../../corpus/matrix/audit.ts";
import { Unavailable } from "../../language/backend.ts";
import { InputError } from "../../language/input-error.ts";
import { loadProgram } from "../../language/load-program.ts";
import { DEFAULT_PROFILE } from "../../language/profiles/registry.ts";
import { suggest } from "../../language/suggest.ts";
import { loadProfile } from "../files/load-profile.ts";
import { auditText } from "./audit-text.ts";
import { jsonLine, type Result } from "./result.ts";

export interface AuditOptions {
  readonly profile?: string;
  readonly law?: readonly string[];
  readonly json?: boolean;
}

export function auditProfile({ profile: name = DEFAULT_PROFILE, law, json }: AuditOptions): Result {
  const unknown = law?.find((id) => !LAW_IDS.includes(id));
  if (unknown !== undefined)
    throw new InputError(`unknown law "${unknown}".${suggest(unknown, LAW_IDS)} Choose from ${LAW_IDS.join(", ")}.`);
  const profile = loadProfile(name);
  const laws = audit(profile, (source) => interpret(loadProgram(source, profile), { fuel: 0 }), law);
  if (laws.every(({ status }) => status === "not-applicable"))
    throw new Unavailable(`nothing was checked, as no law of those chosen applies to ${profile.name}`);
  return {
    stdout: json ? jsonLine({ profile: profile.name, laws }) : auditText(profile.name, laws),
    failed: laws.some(({ status }) => status === "broken"),
  };
}
