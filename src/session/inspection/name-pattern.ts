/** The names that match a pattern of SHOW, sorted: `*` is any text, `|` separates choices, and the rest is a regex. */
export function matchingNames(names: Iterable<string>, pattern: string | undefined): string[] {
  const sorted = [...new Set(names)].sort();
  if (pattern === undefined) return sorted;
  const choices = pattern.trim().split('|').flatMap(compileChoice);
  return sorted.filter((name) => choices.some((choice) => choice.test(name)));
}

/** As in Spark, a choice that is no regex matches nothing. */
function compileChoice(choice: string): RegExp[] {
  try {
    return [new RegExp(`^(?:${choice.replaceAll('*', '.*')})$`, 'i')];
  } catch {
    return [];
  }
}
