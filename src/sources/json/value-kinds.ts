/** What `UsualLines` says of the value of a name. */
export const ValueKind = {
  absent: 0,
  null: 1,
  boolean: 2,
  integer: 3,
  float: 4,
  /** Without escapes. Its span includes the quotes. */
  plainString: 5,
  /** An object, an array, or a string with escapes. */
  other: 6,
} as const;
