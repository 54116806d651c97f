import { isEmpty, isFloat, type Value } from "./value.ts";

/** The canonical line that `print` appends. */
export function show(value: Value): string {
  if (isEmpty(value)) return value.kind;
  if (isFloat(value)) return `${value.kind} ${showFloat(value.value)}`;
  switch (value.kind) {
    case "string":
      return `string ${quote(value.value)}`;
    case "box":
    case "object":
      return `${value.kind} ${value.className}${value.payload ? `(${show(value.payload)})` : ""}`;
    case "vec":
    case "keyset":
      return `${value.kind} [${value.items.map(show).join(", ")}]`;
    case "dict":
      return `dict [${value.keys.map((key, i) => `${show(key)} => ${show(value.items[i] as Value)}`).join(", ")}]`;
    case "resource":
      return `resource ${value.id}`;
    case "class":
      return `class ${value.name}`;
    default:
      return `${value.kind} ${value.value}`;
  }
}

export function showFloat(value: number): string {
  return Object.is(value, -0) ? "-0" : String(value);
}

export function quote(bytes: string): string {
  return `"${bytes.replace(/["\\]|[^ -~]/g, escapeByte)}"`;
}

function escapeByte(byte: string): string {
  return byte === '"' || byte === "\\" ? `\\${byte}` : `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`;
}
