/** Programs with the outcomes that docs/profiles/xenon.md gives them. */

const deref = (name: string, target: string, body: string): string =>
  `impl ${name} as Deref { type Target = ${target}; fn(&self) deref() -> &${target} { print("${name}"); ${body} } }\n`;

export const CHAIN = `struct A { pad: bool, b: B }\nstruct B { pad: bool, cells: [2]i32 }
${deref("A", "B", "&self.b")}${deref("B", "[2]i32", "&self.cells")}
impl A as DerefMut { fn(&mut self) deref_mut() -> &mut B { print("A mut"); &mut self.b } }
let a = A { pad: true, b: B { pad: true, cells: [1, 2] } }
`;

export const CYCLE = `struct P { }\nstruct Q { }\n${deref("P", "Q", "&Q { }")}${deref("Q", "P", "&P { }")}`;

export const SHAPES = `trait Auto { }\ntrait Other { }
trait Named { fn(&self) id() -> i32 }
trait Shape: Named + Auto { fn(&mut self) grow(by: i32) }
struct Sq { side: i32
  impl as Auto { }
  impl as Named { fn(&self) id() -> i32 { self.side } }
  impl as Shape { fn(&mut self) grow(by: i32) { self.side += by } } }
impl bool as Named { fn(&self) id() -> i32 { -1 } }
struct Tail(T) { tag: i32, rest: T }
struct Handle(T) { n: i32, to: &T, impl as CoerceUnsized { } }
struct Cell(T) { inner: T, impl as CoerceUnsized { } }
`;

/** What each shows, its source, and its output with `|` between lines. `!Kind line:column` ends a run that fails. */
export const RUNS: readonly (readonly [string, string, string])[] = [
  [
    "the common notation",
    `fn twice(f: fn(i32) -> i32, x: i32) -> i32 { f(f(x)) }\nfn inc(x: i32) -> i32 { return x + 1 }
let n = 0; let r = &mut n; *r = 1; n += twice(inc, 1)
while n > 2 { n -= 1; continue }
for i in 1..3u64 { print(i) }
switch n { case 1 { print(1) } case 2 { print(opaque(n) as f64) } default { } }
let big: u32 = opaque(4000000000); print(big); print((1, ("a", 'b')).1.1 < 'c'); print([0; 3]); print("a" != "b")`,
    "u64 1|u64 2|f64 2|u32 4000000000|bool true|array [i32 0, i32 0, i32 0]|bool true",
  ],
  ["deref, then unsize", `${CHAIN}let s: &[]i32 = &mut a; print(s)`, 'string "A"|string "B"|ref array [i32 1, i32 2]'],
  ["deref_mut", `${CHAIN}let b: &mut B = &mut a; b.cells[1] = 7; print(a.b.cells[1])`, 'string "A mut"|i32 7'],
  [
    "unsize, then deref",
    `${deref("[]i32", "i32", "&self[self.len - 1]")}let r: &i32 = &[4, 5]; print(*r)`,
    'string "[]i32"|i32 5',
  ],
  [
    "references to references",
    'let r: &str = &&"x"; let m: &mut i32 = &mut &mut 1; print((r, m))',
    'tuple (string "x", ref i32 1)',
  ],
  ["a cycle that arrives", `${CYCLE}let q: &Q = &P { }; print(q)`, 'string "P"|ref struct Q { }'],
  [
    "dyn and upcasts",
    `${SHAPES}let q = Sq { side: 2 }; let s: &mut dyn Shape = &mut q; s.grow(3)
let n: &dyn Named & Auto = s; let m: &dyn Auto = n; print((n.id(), s.id(), q.id(), m))`,
    "tuple (i32 5, i32 5, i32 5, ref dyn)",
  ],
  [
    "tails and wrappers",
    `${SHAPES}let t: ^Tail(Tail([]i32)) = ^mut Tail::(Tail([2]i32)) { tag: 1, rest: Tail::([2]i32) { tag: 2, rest: [3, 4] } }
print(t.rest.rest.len); print(&t.rest)
let c: Cell(Handle(dyn Named)) = Cell::(Handle(bool)) { inner: Handle::(bool) { n: 9, to: &true } }
print((c.inner.n, c.inner.to.id()))`,
    "i32 2|ref struct Tail { tag: i32 2, rest: array [i32 3, i32 4] }|tuple (i32 9, i32 -1)",
  ],
  [
    "mutual supertypes",
    `${SHAPES}fn one() -> i32 { 1 }
print([&[1], &[2, 3]][1].len); print([one, fn { 2 }][1]()); print((if false { &Sq { side: 1 } } else { &true }).id())
print([Handle::([1]i32) { n: 0, to: &[1] }, Handle::([2]i32) { n: 0, to: &[1, 2] }][1].to.len)`,
    "i32 2|i32 2|i32 -1|i32 2",
  ],
  [
    "LUB revisits branches",
    `${CHAIN}fn pick(a: &A, n: i32) { if n == 0 { return a }\nmatch n { 1 => &a.b, _ => &[9, 9] } }
print(pick(&a, 0)[0]); print(if true { 1 } else if true { 2 } else { 3u64 })`,
    'string "A"|string "B"|i32 1|u64 1',
  ],
  [
    "loops with values",
    `print(for i in 0..3 { if i == 5 { break 1 } } else { 2i64 }); print(loop { break 'a' })
let v: u32 = while true { 1 + { break 7 } } else { 8 }; print(v)
fn first() -> i32 { while true { return 4 } }\nprint(first())`,
    "i64 2|char u32 97|u32 7|i32 4",
  ],
  [
    "propagation",
    "let a: ([2]i64, [2]&[]i32) = ({ [(1); 2] }, [for i in 1..3 { if i == 1 { yield &[i] }\n&[i, i] }]); print(a)",
    "tuple (array [i64 1, i64 1], array [ref array [i32 1], ref array [i32 2, i32 2]])",
  ],
  [
    "fields",
    `struct S { a: &i32 = { print(1); &mut 5 }, b: u64 }\nunion U { x: &[]i32, y: f64 }\nenum E { N, V(&i32, i64) }
print(S { b: { print(0); 2 } }); let u = U { x: &[1] }; print(u.x); let e = E::V(&mut 3, 4)
print((u, e, E::N)); print(match e { E::N => 0, E::V(r, _) => *r })\nprint(u.y)`,
    "i32 0|i32 1|struct S { a: ref, b: u64 2 }|ref array [i32 1]|tuple (union U { x: ref }, enum E::V(ref, i64 4), enum E::N)|i32 3|!TypeError 6:8",
  ],
  [
    "globals",
    "bump(); print((N, *K))\nstatic N: i64 = 1\nconst K: &[1]i32 = &mut [2]\nfn bump() { N += 1i64 }",
    "tuple (i64 2, array [i32 2])",
  ],
  ["a global too early", "static A: i32 = get()\nfn get() -> i32 { B }\nstatic B: i32 = 1", "!RangeError 2:19"],
  [
    "closures share variables",
    "let n = 1; let f = fn(by: i32) { fn { n += by } }; let g = f(2); let n0 = n; g(); g(); print((n0, n, g))",
    "tuple (i32 1, i32 5, fn)",
  ],
  [
    "values are copied, and places are stable",
    "let a = [(1, 2)]; let b = a; let r = &a[0].1; a = [(3, 4)]; print((b[0].1, *r)); let x = 1; print(x + { x = 5; x })",
    "tuple (i32 2, i32 4)|i32 6",
  ],
  [
    "pointers to many",
    "let a = [1, 2]; let m = [^:0]mut a; m[1u64] = 3; let p: [^:0]i32 = m; print(p)\nprint(p[4294967296i64])",
    "pointer array [i32 1, i32 3]|!RangeError 2:8",
  ],
  ["never", "fn die() -> ! { print(1 / 0); loop { } }\nlet s: &[]i32 = die()\nprint(s)", "!DivisionByZero 1:25"],
  [
    "casts",
    "print((3000000000 as u32, 'a' as i64, &[1] as &[]i32))\nprint(-1 as u32)",
    "tuple (u32 3000000000, i64 97, ref array [i32 1])|!RangeError 2:10",
  ],
  ["recursion with no result", "fn down(n: i32) { if n > 0 { print(n); down(n - 1) } }\ndown(2)", "i32 2|i32 1"],
];
