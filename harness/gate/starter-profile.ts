/** What `init` writes. It is strict JSON, so that any tool can edit it. */
export const STARTER_PROFILE = `{
  "$comment": "Run 'parity diff nyash THIS-FILE' to see what these rules change, and 'parity fuzz --profile THIS-FILE' to test them.",
  "version": 1,
  "name": "mine",
  "description": "nyash, but void is false and + makes text of a number beside a string",
  "extends": "nyash",
  "rules": [
    {
      "$comment": "A rule takes over the cells that it matches, and replaces an inherited rule of the same id.",
      "id": "truthy.void",
      "op": "truthy",
      "left": "void",
      "value": "false"
    },
    {
      "$comment": "A value is a term over the operands a and b. string.concat is a primitive, and text is a conversion of nyash.",
      "id": "add.number-as-text",
      "op": "+",
      "left": "string",
      "right": ["i64", "f64"],
      "either": true,
      "value": "string.concat(text(a), text(b))"
    },
    {
      "$comment": "An error is a TypeError with this hint.",
      "id": "rem.float",
      "op": "%",
      "left": "f64",
      "right": "f64",
      "error": "use two integers"
    }
  ]
}
`;
