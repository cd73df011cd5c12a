/** For arguments that are nearly always the same from row to row: patterns, units and zones. */
export function rememberLast<Result>(compile: (text: string) => Result): (text: string) => Result {
  let last: { readonly text: string; readonly result: Result } | undefined;
  return (text) => {
    if (last?.text !== text) last = { text, result: compile(text) };
    return last.result;
  };
}
