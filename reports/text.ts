const escaped = (char: string): string => `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`;

/** Shows control characters as escapes, so that a program or a target's stderr cannot drive a terminal or break XML. */
export function plain(text: string): string {
  return text
    .replace(/\r\n/g, "\n")
    .replace(/[^\P{Cc}\n\t]/gu, escaped)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}

/** The same on one line, where a CI runner cannot take it for a command. */
export function oneLine(text: string): string {
  return plain(text)
    .replace(/\n/g, "\\n")
    .replace(/(?<=^\s*):(?=:)|#(?=#\[)/g, escaped);
}

/** For text and attributes in HTML and XML. */
export function markup(text: string): string {
  return plain(text).replace(
    /[&<>"']/g,
    (char) => ({ "&": "&amp;", "<": "&lt;", ">": "&gt;" })[char] ?? `&#${char.charCodeAt(0)};`,
  );
}

export const number = (value: number): string => value.toLocaleString("en-US");

export const plural = (count: number, noun: string): string => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
