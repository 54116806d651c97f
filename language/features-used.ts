import type { Feature } from "./features.ts";
import type { Program } from "./program.ts";
import { bareValue } from "./semantics/interpreter/literals.ts";
import type { Expr, Stmt, TypeName } from "./syntax/tree.ts";
import { type AnyNode, childrenOf } from "./syntax/walk.ts";
import { INT_RANGE, type Kind } from "./values/kinds.ts";
import { type Constant, isFloat, isInt } from "./values/value.ts";

type Maybe = Feature | false | undefined;

/** The class of literal that a constant needs, if it is one that a target may lack. */
export function literalClassOf(constant: Constant): Feature | undefined {
  if (constant.kind === "string") return /[^ -~\n\t]/.test(constant.value) ? "literal:non-ascii" : undefined;
  if (isInt(constant))
    return constant.value < 0n && constant.value === INT_RANGE[constant.kind].min ? "literal:min-integer" : undefined;
  if (!isFloat(constant)) return undefined;
  if (Number.isNaN(constant.value)) return "literal:nan";
  if (!Number.isFinite(constant.value)) return "literal:infinity";
  return Object.is(constant.value, -0) ? "literal:negative-zero" : undefined;
}

const inConstant = (constant: Constant): Maybe[] => [`kind:${constant.kind}`, literalClassOf(constant)];

function inNode(node: Expr | Stmt | TypeName, { profile }: Program): Maybe[] {
  switch (node.type) {
    case "literal":
      return inConstant(node.value);
    case "integer": {
      // Under a structural profile the site may give it a kind that it has nowhere else.
      const value = bareValue(node, profile);
      return value ? inConstant(value) : [];
    }
    case "named-type":
      return [`kind:${node.name as Kind}`];
    case "binary":
    case "update":
      return [`op:${node.operator}`];
    case "unary":
      return [({ "!": "construct:logic", "-": "op:neg", "~": "op:~" } as const)[node.operator]];
    case "logical":
      return ["construct:logic", "op:truthy"];
    case "cast":
      return ["op:as"];
    case "builtin":
      return [
        ({ str: "op:str", bool: "construct:bool-call", resource: "kind:resource", opaque: false } as const)[node.name],
      ];
    case "index":
      return [profile.arrays ? "op:subscript" : "op:[]"];
    case "interpolation":
      return ["construct:interpolation", "op:."];
    case "new":
      return [profile.kinds.includes("box") ? "kind:box" : "kind:object", node.args.length > 0 && "construct:bridge"];
    case "class":
      return ["kind:class"];
    case "container":
      return [`kind:${node.kind}`];
    case "assign":
      return node.operator ? ["construct:compound-assignment", `op:${node.operator}`] : [];
    case "fn":
      return ["construct:function"];
    case "if":
      return ["op:truthy"];
    case "switch":
      return ["construct:switch", "op:=="];
    case "array":
    case "type-test":
    case "while":
    case "for":
    case "break":
    case "continue":
      return [`construct:${node.type}`];
    default:
      return [];
  }
}

/** The features written in a program, whether they run or not. */
export function featuresUsed(program: Program): Set<Feature> {
  const used = new Set<Maybe>();
  const declared = new Set<string>();
  const visit = (any: AnyNode, inLoop: boolean, callee: string | undefined): void => {
    const node = any as Expr | Stmt;
    const loops = node.type === "for" || node.type === "while";
    for (const feature of inNode(node, program)) used.add(feature);
    used.add(loops && inLoop && "construct:nested-loop");
    used.add(node.type === "call" && node.name === callee && "construct:recursion");
    if (node.type === "let") {
      used.add(declared.has(node.name) && "construct:shadowing");
      used.add(declared.add(node.name).size > 100 && "construct:many-variables");
    }
    for (const child of childrenOf(node)) visit(child, inLoop || loops, node.type === "fn" ? node.name : callee);
  };
  visit(program.tree, false, undefined);
  return new Set([...used].filter((feature) => typeof feature === "string"));
}
