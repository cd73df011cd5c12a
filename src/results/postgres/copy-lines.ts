import type { CopyLayout } from './copy-layout.ts';

export type TextFields = readonly (string | null)[];

/** Alone on a line, this ends the data. */
export const END_OF_DATA = '\\.';

/** The letters that follow a backslash in the text format, by the character that they stand for. */
export const ESCAPE_LETTERS: Readonly<Record<string, string>> = {
  '\b': 'b',
  '\f': 'f',
  '\n': 'n',
  '\r': 'r',
  '\t': 't',
  '\v': 'v',
};

/** Writes a row as a line of COPY's text or CSV format. `alwaysQuoted` has an entry for each column, or none. */
export function lineWriter(layout: CopyLayout, alwaysQuoted: readonly boolean[] = []): (fields: TextFields) => string {
  const write = layout.format === 'csv' ? csvFieldWriter(layout, alwaysQuoted) : textFieldWriter(layout);
  return (fields) => {
    const written = fields.map((field, index) => (field === null ? layout.nullText : write(field, index)));
    return `${written.join(layout.delimiter)}\n`;
  };
}

function textFieldWriter({ delimiter }: CopyLayout): (field: string) => string {
  const special = anyOf([...Object.keys(ESCAPE_LETTERS), '\\', delimiter]);
  return (field) => field.replace(special, (character) => `\\${ESCAPE_LETTERS[character] ?? character}`);
}

function csvFieldWriter(
  layout: CopyLayout,
  alwaysQuoted: readonly boolean[],
): (field: string, index: number) => string {
  const { delimiter, quote, nullText } = layout;
  const special = anyOf([delimiter, quote, '\r', '\n']);
  const escaped = anyOf([quote, layout.escape]);
  return (field, index) => {
    const isAmbiguous = field === nullText || field === END_OF_DATA || field.search(special) >= 0;
    if (!isAmbiguous && !alwaysQuoted[index]) return field;
    return quote + field.replace(escaped, (character) => layout.escape + character) + quote;
  };
}

function anyOf(characters: readonly string[]): RegExp {
  const codes = characters.map((character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
  return new RegExp(`[${codes.join('')}]`, 'g');
}
