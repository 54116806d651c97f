import type { Judge } from "../judge/judge.ts";
import { pairName } from "./difference.ts";
import { type Failure, loadVariant, retry } from "./retrial.ts";

const WRAPPER = `struct W { pad: i32, value: i32 }
impl W as Deref { type Target = i32; fn(&self) deref() -> &i32 { print(0); &self.value } }`;

const TRAITS = `trait A { fn(&self) a() -> i32 }
trait B: A { fn(&self) b() -> i32 }
impl bool as A { fn(&self) a() -> i32 { 1 } }
impl bool as B { fn(&self) b() -> i32 { 2 } }`;

/** Each structural rule at its plainest, by the name that it has in a cause. One that needs another comes after it. */
const LITMUS = Object.entries({
  deref: `${WRAPPER}\nprint(*(&W { pad: 1, value: 2 } as &i32))`,
  "fn-pointer": "fn f() -> i32 { 1 }\nprint((f as fn() -> i32)())",
  "unsize an array": "print(&[4, 5, 6] as &[]i32)",
  "unsize to dyn": `${TRAITS}\nprint((&true as &dyn B).b())`,
  upcast: `${TRAITS}\nprint((&true as &dyn B as &dyn A).a())`,
});

const FUEL = 1000;

const answers = new WeakMap<Judge, Map<string, Promise<string[]>>>();

/**
 * The structural rules that a failure's backend gets wrong even in a plain cast. A program that uses one is put down to
 * it, whatever site it stands at. The answer is the same for every program, so each pair of backends is asked once.
 */
export function brokenRules(judge: Judge, like: Failure): Promise<string[]> {
  const { program } = like.judgement.case;
  if (!program.profile.structural) return Promise.resolve([]);
  const own = answers.get(judge) ?? new Map<string, Promise<string[]>>();
  const key = [pairName(like.difference), like.difference.rewrite, program.profile.name].join("\n");
  const ask = async (): Promise<string[]> => {
    const failures = await retry(
      judge,
      LITMUS.map(([, source]) => ({ program: loadVariant(source, program), like })),
      FUEL,
    );
    return LITMUS.flatMap(([rule], i) => (failures[i] ? rule : []));
  };
  answers.set(judge, own.set(key, own.get(key) ?? ask()));
  return own.get(key) as Promise<string[]>;
}
