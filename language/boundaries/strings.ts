// The generator draws from these lists by position, so any change gives a seed other programs.

export const PLAIN_STRINGS = ["", "", "0", "1", "a", "b", "ab", "abc", "A", "7", "-1", "1.5", "10", "9", " "];

export const NUMERIC_STRINGS = [
  ...["1x", "7 cats", "1e3", "1E2", "1e", "1.0", "1.", ".5", "-.5", ".", "-", "+1", "-0", "0.0", "00", "010", "0x1A"],
  ...[" 1", "1 ", "\n1", "\t2", "1e1000", "-1e1000", "1e-2", "0e5", "1_0", "INF", "NaN", "2147483648", "1.5e3x"],
  ...["9223372036854775807", "9223372036854775808", "-9223372036854775808", "-9223372036854775809"],
  ...["9007199254740993", "18446744073709551616", "99999999999999999999", "0.1"],
];

export const ODD_STRINGS = [
  ...["z", "Z", "Az", "zz", "a9", "z9", "Zz", "9z", "a-z", "az ", "true", "false", "void", "Foo", "B", "{}", "$a"],
  ...["\x00", "a\x00b", "\xff", "\x80", "\x7f", "\xc3\xa9", 'q"\\', "a\nb", "%s"],
];

/** Just below the sizes of words, buffers and length bytes. */
export const STRING_LENGTHS = [7, 7, 15, 15, 31, 63, 255];
