import type { Feature } from "../../language/features.ts";
import type { Profile } from "../../language/profiles/profile.ts";
import { print } from "../../language/syntax/printer.ts";
import type { Block } from "../../language/syntax/tree.ts";
import { isIntKind } from "../../language/values/kinds.ts";
import { refusals, runTimeFailures } from "../diagnose/operation/failing-statements.ts";

/** A target passes if it does as the reference does with any one source, so a real departure does not fail it. */
export interface HealthProbe {
  readonly name: string;
  readonly must: "pass" | "fail";
  readonly sources: readonly string[];
  readonly needs?: readonly Feature[];
  /** The statement that ends each source. A target that gets there has a language in which the rest does not fail. */
  readonly last?: string;
}

const SAMPLES = {
  void: ["void"],
  bool: ["true", "false"],
  f64: ["0.30000000000000004", "-2.5"],
  string: ['"a \\"b\\" \\\\ $c"', '""'],
};

const STRUCTURAL: readonly HealthProbe[] = [
  { name: "a coercion", must: "pass", sources: ["fn get(r: &i32) -> i32 { *r }\nprint(get(&mut 7))"] },
  { name: "a rejection", must: "fail", sources: ["let r: &mut i32 = &7"] },
];

const textOf = (body: Block): string => print({ type: "program", at: 0, body });

/** Programs that any working target gets right. They test the command and the dialect, not the language. */
export function healthProbes(profile: Profile): readonly HealthProbe[] {
  if (profile.structural) return STRUCTURAL;
  const [kind] = profile.counters;
  const isStatic = profile.typing === "static";
  const values = profile.kinds.flatMap((name): HealthProbe[] => {
    const texts = isIntKind(name) ? [`0${name}`, `42${name}`] : SAMPLES[name as keyof typeof SAMPLES];
    const plainer = name === "string" ? ['print("a b")'] : [];
    const sources = texts ? [texts.map((text) => `print(${text})`).join("\n"), ...plainer] : [];
    return texts ? [{ name: `printing ${name}`, must: "pass", sources, needs: [`kind:${name}`] }] : [];
  });
  const [one, two] = isStatic ? [`1${kind}`, `2${kind}`] : ["1", "2"];
  const [type, result] = isStatic ? [`: ${kind}`, ` -> ${kind}`] : ["", ""];
  const passing = (name: string, source: string, ...needs: Feature[]): HealthProbe => ({
    name,
    must: "pass",
    sources: [source],
    needs,
  });
  const last = `print(${two})`;
  const failing = (name: string, first: string, bodies: readonly Block[]): HealthProbe => ({
    name,
    must: "fail",
    sources: bodies.map((body) => `${first}${textOf(body)}\n${last}`),
    last,
  });
  return [
    ...values,
    passing("a variable", `let a${type} = opaque(${one})\na = a + ${two}\nprint(a)`, "op:+"),
    passing("a branch", `if opaque(${one}) < ${two} { print(${one}) } else { print(${two}) }`, "op:<"),
    passing("a loop", `for i in 0${isStatic ? kind : ""}..${two} { print(i) }`, "construct:for"),
    passing("a call", `fn id(x${type})${result} { return x }\nprint(id(${two}))`, "construct:function"),
    failing("an error after output", `print(${one})\n`, runTimeFailures(profile)),
    ...(isStatic ? [failing("a rejection", "", refusals(profile))] : []),
  ];
}
