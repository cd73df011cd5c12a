/** For arguments that are nearly always the same from row to row: patterns, units, zones, and dates in order. */
export function rememberLast<Result, Key = string>(compute: (key: Key) => Result): (key: Key) => Result {
  let last: { key: Key; result: Result } | undefined;
  return (key) => {
    if (last === undefined || last.key !== key) last = { key, result: compute(key) };
    return last.result;
  };
}
