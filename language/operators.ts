import { type KeysWhere, keysWhere } from "./table.ts";

/** The levels at which infix operators bind, loosest first. */
export const LEVELS = [
  "or",
  "and",
  "comparison",
  "bit-or",
  "bit-xor",
  "bit-and",
  "concatenation",
  "shift",
  "sum",
  "product",
  "power",
  "cast",
] as const;

interface Row {
  /** How a program writes it. A `site` converts a value to a known kind, and an `implicit` operation has no symbol. */
  readonly form: "binary" | "logical" | "prefix" | "update" | "index" | "call" | "implicit" | "site";
  readonly class: "arithmetic" | "bitwise" | "shift" | "text" | "ordering" | "equality" | "logic" | "other";
  /** Its name in ids and symbols, where that is not its key. */
  readonly word?: string;
  /** Its symbol, where that is not its key. */
  readonly spelling?: string;
  readonly level?: (typeof LEVELS)[number];
  /** Whether `x op= y` exists. */
  readonly compound?: true;
}

/**
 * Every operator, and every other operation that a profile has rules for. The lists, schemas, the scanner's symbols and
 * the parser's precedence all come from these rows. A profile's cells are in this order.
 */
export const OPERATOR_TABLE = {
  "+": { form: "binary", class: "arithmetic", word: "add", level: "sum", compound: true },
  "-": { form: "binary", class: "arithmetic", word: "sub", level: "sum", compound: true },
  "*": { form: "binary", class: "arithmetic", word: "mul", level: "product", compound: true },
  "/": { form: "binary", class: "arithmetic", word: "div", level: "product", compound: true },
  "%": { form: "binary", class: "arithmetic", word: "rem", level: "product", compound: true },
  "**": { form: "binary", class: "arithmetic", word: "pow", level: "power", compound: true },
  "&": { form: "binary", class: "bitwise", word: "and", level: "bit-and", compound: true },
  "|": { form: "binary", class: "bitwise", word: "or", level: "bit-or", compound: true },
  "^": { form: "binary", class: "bitwise", word: "xor", level: "bit-xor", compound: true },
  "<<": { form: "binary", class: "shift", word: "shl", level: "shift", compound: true },
  ">>": { form: "binary", class: "shift", word: "shr", level: "shift", compound: true },
  ".": { form: "binary", class: "text", word: "concat", level: "concatenation", compound: true },
  "<": { form: "binary", class: "ordering", word: "lt", level: "comparison" },
  "<=": { form: "binary", class: "ordering", word: "le", level: "comparison" },
  ">": { form: "binary", class: "ordering", word: "gt", level: "comparison" },
  ">=": { form: "binary", class: "ordering", word: "ge", level: "comparison" },
  "<=>": { form: "binary", class: "ordering", word: "cmp", level: "comparison" },
  "==": { form: "binary", class: "equality", word: "eq", level: "comparison" },
  "!=": { form: "binary", class: "equality", word: "ne", level: "comparison" },
  "===": { form: "binary", class: "equality", word: "same", level: "comparison" },
  "!==": { form: "binary", class: "equality", word: "differ", level: "comparison" },
  /** Indexes a string or container of a dynamic profile. */
  "[]": { form: "index", class: "other", word: "index" },
  neg: { form: "prefix", class: "arithmetic", spelling: "-" },
  /** Logic has no rules of its own: it applies `truthy`. */
  "!": { form: "prefix", class: "logic" },
  "~": { form: "prefix", class: "bitwise", word: "not" },
  "++": { form: "update", class: "arithmetic", word: "inc" },
  "--": { form: "update", class: "arithmetic", word: "dec" },
  str: { form: "call", class: "text" },
  /** A value in a condition. It gives a bool. */
  truthy: { form: "implicit", class: "other" },
  /** An end of a `for` range in a dynamic profile. */
  bound: { form: "implicit", class: "other" },
  as: { form: "site", class: "other", level: "cast" },
  assign: { form: "site", class: "other" },
  argument: { form: "site", class: "other" },
  result: { form: "site", class: "other" },
  counter: { form: "site", class: "other" },
  subscript: { form: "site", class: "other" },
  "&&": { form: "logical", class: "logic", level: "and" },
  "||": { form: "logical", class: "logic", level: "or" },
} as const satisfies Record<string, Row>;

type Table = typeof OPERATOR_TABLE;
type Operator = keyof Table;
type OfForm<Form> = KeysWhere<Table, "form", Form>;
type Spelling<Key extends Operator> = Key extends KeysWhere<Table, "spelling", string> ? Table[Key]["spelling"] : Key;

/** What a profile has rules for. */
export type Operation = Exclude<Operator, KeysWhere<Table, "class", "logic">>;
export type BinaryOperator = OfForm<"binary">;
export type LogicalOperator = OfForm<"logical">;
export type UpdateOperator = OfForm<"update">;
/** As it is spelled, so `-` and not `neg`. */
export type PrefixOperator = Spelling<OfForm<"prefix">>;
type PrefixOperation = Exclude<OfForm<"prefix">, "!">;
/** Where a static profile converts a value to a known kind. The right-hand kind of such a cell is the target. */
export type Site = OfForm<"site">;

export const rowOf = (operator: Operator): Row => OPERATOR_TABLE[operator];
export const OPERATORS = Object.keys(OPERATOR_TABLE) as readonly Operator[];
export const OPERATIONS = OPERATORS.filter((key): key is Operation => rowOf(key).class !== "logic");
export const BINARY_OPERATORS = keysWhere(OPERATOR_TABLE, "form", ["binary"]);
export const COMPOUND_OPERATORS = keysWhere(OPERATOR_TABLE, "compound", [true]);
export const PREFIX_OPERATORS = keysWhere(OPERATOR_TABLE, "form", ["prefix"]);
export const SITES = keysWhere(OPERATOR_TABLE, "form", ["site"]);

/** The binary operators of some classes. */
export function binaryOperators(...classes: Row["class"][]): readonly BinaryOperator[] {
  return BINARY_OPERATORS.filter((operator) => classes.includes(rowOf(operator).class));
}

export const ARITHMETIC = binaryOperators("arithmetic");
export const COMPARISONS = binaryOperators("ordering", "equality");

export const isBinary = (operation: Operation): operation is BinaryOperator => rowOf(operation).form === "binary";
export const isSite = (operation: Operation): operation is Site => rowOf(operation).form === "site";
export const isComparison = (operation: Operation): boolean => rowOf(operation).level === "comparison";

/** How many operands an operation has. A site has one, though its cells have two kinds. */
export function arity(operation: Operation): 1 | 2 {
  return operation === "[]" || isBinary(operation) ? 2 : 1;
}

/** Whether an operation's cells have a right-hand kind. */
export function hasRight(operation: Operation): boolean {
  return arity(operation) === 2 || isSite(operation);
}

/** An operation's name in ids and symbols. */
export const wordFor = (operation: Operation): string => rowOf(operation).word ?? operation;

export function spellingOf<Key extends Operator>(operator: Key): Spelling<Key> {
  return (rowOf(operator).spelling ?? operator) as Spelling<Key>;
}

const PREFIXES: ReadonlyMap<string, Operator> = new Map(PREFIX_OPERATORS.map((key) => [spellingOf(key), key]));

export const isPrefixOperator = (token: string): token is PrefixOperator => PREFIXES.has(token);

/** The operation whose rules a prefix operator applies. */
export function prefixOperation(operator: Exclude<PrefixOperator, "!">): PrefixOperation;
export function prefixOperation(operator: PrefixOperator): PrefixOperation | "truthy";
export function prefixOperation(operator: PrefixOperator): Operator | undefined {
  return operator === "!" ? "truthy" : PREFIXES.get(operator);
}
