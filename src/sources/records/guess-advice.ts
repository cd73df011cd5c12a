/** Tells how to overrule a guess, with one choice of options in SQL or two. */
export function howToSet(option: string, alternative?: string): string {
  const choices = alternative === undefined ? '' : `, or with ${alternative}`;
  return `To settle it, follow the table's name with WITH (${option})${choices}.`;
}
