import { Rejection } from "../../check/rejection.ts";
import type { Position } from "../../syntax/source.ts";
import { sequence, type Target, type Typed } from "../typed.ts";
import { INTEGER, NEVER, SCALARS, showType, type Type, UNIT } from "../types.ts";
import type { Context } from "./context.ts";
import { commonSupertypes, widen } from "./lub.ts";
import { nearestRule } from "./nearest-rule.ts";
import { coerce, type SiteName, settle, type Want } from "./sites.ts";

/** Values that must come to one type: that of a site if there is one, and else their least upper bound. */
export class Join implements Target {
  jumped = false;
  /** What each branch should be checked with. */
  readonly want: Want;
  readonly #cx: Context;
  readonly #what: string;
  readonly #branches: { value: Typed; readonly at: Position; readonly interim: Type }[] = [];
  #type: Type = NEVER;

  constructor(cx: Context, what: string, want: Want) {
    this.#cx = cx;
    this.#what = what;
    this.want = want;
  }

  /** `want`, for a branch that is a site under a name of its own. */
  wantAs(name: SiteName): Want {
    return typeof this.want === "object" ? { name, type: this.want.type } : this.want;
  }

  /** Takes the next branch. Its `value` has the common type once `close` has been called. */
  add(value: Typed, at: Position, want = this.want): { value: Typed } {
    if (typeof want === "object") return { value: coerce(this.#cx, value, want, at) };
    if (want === "unused") {
      if (value.type !== NEVER) this.#type = UNIT;
      return { value: sequence([settle(this.#cx, value, at)]) };
    }
    if (value.type !== this.#type)
      this.#type = widen(this.#cx.rules, this.#type, value.type) ?? this.#refuse(value.type, at);
    const branch = { value, at, interim: this.#type };
    this.#branches.push(branch);
    return branch;
  }

  /** A branch that leaves for the end of the join, by a jump or by being its last act. */
  exit(value: Typed, at: Position, jump: boolean, want = this.want): Typed {
    this.jumped ||= jump;
    return { op: "exit", type: jump ? NEVER : UNIT, target: this, jump, branch: this.add(value, at, want) };
  }

  /** Coerces every branch to the common type, and gives that. */
  close(): Type {
    if (typeof this.want === "object") return this.want.type;
    const type = this.#type === INTEGER ? SCALARS.i32 : this.#type;
    for (const branch of this.#branches) {
      const { value, at, interim } = branch;
      branch.value = coerce(this.#cx, value, { name: "least upper bound", type, interim }, at);
    }
    return type;
  }

  /** Closes the join over the code that holds its exits. */
  around(body: Typed): Typed {
    return { op: "join", type: this.close(), target: this, body };
  }

  #refuse(next: Type, at: Position): never {
    const { rules } = this.#cx;
    const common = commonSupertypes(rules, this.#type, next).map(showType);
    const why =
      common.length > 0
        ? `lub: both coerce to ${common.join(" and to ")}, and no one of these is the least`
        : nearestRule(rules, next, this.#type).join(": ");
    const types = `${showType(this.#type)} and ${showType(next)}`;
    throw new Rejection("lub", at, `${this.#what}: ${types} have no least upper bound. Nearest rule, ${why}`);
  }
}
