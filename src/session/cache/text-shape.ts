import type { Value } from '../../types/value.ts';

/** A quoted string with nothing in it that a lexer must think about, or a whole number that fits an INT. */
const PLAIN_CONSTANT = /'([\w .,:@#%/+-]*)'|\b\d{1,9}\b/g;
const MARK = '\0';
/** Longer texts are generated, and rarely come twice. */
const LONGEST_TEXT = 20_000;

export interface TextShape {
  /** Equal only for texts that differ in nothing but the characters of their constants, so positions agree too. */
  readonly key: string;
  /** What look like constants. One may turn out to be inside a comment, or part of a longer token. */
  readonly constants: readonly { readonly position: number; readonly value: Value }[];
}

/** Gives nothing for a text in which variables are substituted, since that moves its constants. */
export function shapeOf(sql: string): TextShape | undefined {
  if (sql.length > LONGEST_TEXT || sql.includes(MARK) || sql.includes('${')) return undefined;
  const constants: { position: number; value: Value }[] = [];
  const key = sql.replace(PLAIN_CONSTANT, (written: string, text: string | undefined, position: number) => {
    constants.push({ position, value: text ?? Number(written) });
    return text === undefined ? MARK.repeat(written.length) : `${MARK}'${MARK.repeat(text.length)}'`;
  });
  return { key, constants };
}
