/**
 * Laws of school algebra, each an expression and what an optimizer might put for it. Few hold for every value of every
 * kind. `x` and `y` are unknown. A number stands for that number in any kind, `S` for the kind of `x`, and `T` and `U`
 * for any two kinds.
 */
export const LAWS: readonly string[] = [
  // Neutral and absorbing constants.
  ...["x + 0 => x", "0 + x => x", "x - 0 => x", "x - -0 => x", "x + -0 => x", "0 - x => -x"],
  ...["x * 1 => x", "1 * x => x", "x / 1 => x"],
  ...["x * 0 => 0", "0 * x => 0", "0 / x => 0", "x % 1 => 0", "x % -1 => 0", "0 % x => 0"],
  ...["x ** 0 => 1", "x ** 1 => x", "1 ** x => 1", "0 ** x => 0", "x | 0 => x", "x ^ 0 => x", "x & -1 => x"],
  ...["x & 0 => 0", "x << 0 => x", "x >> 0 => x", "x << 64 => 0", "x >> 64 => 0", 'x . "" => x', '"" + x => x'],

  // Cheaper operators.
  ...["x * -1 => -x", "x / -1 => -x", "-x => 0 - x", "x * 2 => x + x", "x ** 2 => x * x", "x / 10 => x * (1 / 10)"],
  ...["x / 3 => x * (1 / 3)", "x / 2 => (x - (x % 2 + 2) % 2) / 2", "x / 8 => (x - (x % 8 + 8) % 8) / 8"],
  ...["x % 2 => (x % 2 + 2) % 2", "x % 8 => (x % 8 + 8) % 8", "x % y => x - x / y * y"],

  // An operand against itself.
  ...["x - x => 0", "x / x => 1", "x % x => 0", "x & x => x", "x | x => x", "x ^ x => 0", "x == x => 0 == 0"],
  ...["x != x => 0 != 0", "x <= x => 0 <= 0", "x >= x => 0 >= 0", "x === x => 0 === 0", "x <=> x => 0 <=> 0"],

  // Undoing and regrouping.
  ...["-(-x) => x", "~~x => x", "!!x => x", "x + 1 - 1 => x", "x + y - y => x", "x - y + y => x", "x * 2 / 2 => x"],
  ...["x / 2 * 2 => x", "x << 1 >> 1 => x", "x >> 1 << 1 => x", "x << 32 << 32 => x << 64", "x + 1 + 1 => x + 2"],
  ...["x * 3 * 3 => x * 9", "x / 3 / 3 => x / 9", "-(x - y) => y - x", "-(x + y) => -x - y", "x + -y => x - y"],
  ...["x + y => y + x", "x * y + x => x * (y + 1)"],

  // Comparisons turned round.
  ...["!(x < y) => x >= y", "!(x <= y) => x > y", "!(x > y) => x <= y", "!(x >= y) => x < y", "!(x < 1) => x >= 1"],
  ...["!(1 <= x) => 1 > x", "x != y => x < y || x > y", "x <= y => x < y || x == y", "x - y < 0 => x < y"],
  ...["x - y == 0 => x == y", "-x < -y => x > y", "x > 0 => x >= 1", "x == 0 => !x", "x == true => !!x"],
  ...["x < y || x >= y => 0 == 0", "x && true => x", "x || false => x"],

  // Ranges.
  ...["x + 1 > x => 0 == 0", "x - 1 < x => 0 == 0", "x * x >= 0 => 0 == 0", "x % 3 < 0 => 0 < 0", "x / 2 < 0 => x < 0"],
  ...["x % y >= 0 => 0 == 0", "-x < 0 => x > 0", "x * 2 > 0 => x > 0", "(x & y) < 0 => 0 < 0", "x >> 1 < 0 => 0 < 0"],

  // Casts dropped, merged or moved.
  ...["x as T as S => x", "x as T as U => x as U", "x as T < 0 as T => x < 0", "x as T == y as T => x == y"],
  ...["x as T < y as T => x < y", "(x + y) as T => x as T + y as T", "x as T * y as T => (x * y) as T"],
  ...["(x / 2) as T => x as T / 2 as T", "x as T / 2 as T => (x / 2) as T"],
];
