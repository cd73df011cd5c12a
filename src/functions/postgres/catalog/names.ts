import { arrayType, BOOLEAN, STRING, structType } from '../../../types/data-type.ts';
import { KEYWORDS } from '../../../types/keywords.ts';
import type { Row } from '../../../types/value.ts';
import { type FunctionDefinition, generator, scalar } from '../../definition.ts';
import { optional } from '../../parameters.ts';
import { parsePostgresName, quotePostgresName, RESTRICTED_KEYWORDS } from './identifiers.ts';

const CATEGORIES: Readonly<Record<string, string>> = {
  U: 'unreserved',
  C: 'unreserved (cannot be function or type name)',
  T: 'reserved (can be function or type name)',
  R: 'reserved',
};

export const NAME_FUNCTIONS: readonly FunctionDefinition[] = [
  scalar({ name: 'quote_ident', parameters: { name: STRING }, returns: STRING, run: quotePostgresName }),
  scalar({
    name: 'parse_ident',
    parameters: { name: STRING, strict: optional(BOOLEAN) },
    returns: arrayType(STRING),
    run: (text: string, isStrict = true) => parsePostgresName(text, !isStrict),
  }),
  generator({
    name: 'pg_get_keywords',
    parameters: {},
    returns: structType([
      { name: 'word', type: STRING },
      { name: 'catcode', type: STRING },
      { name: 'barelabel', type: BOOLEAN },
      { name: 'catdesc', type: STRING },
      { name: 'baredesc', type: STRING },
    ]),
    prepare: () => keywordRows,
  }),
];

/** The words that Postgres restricts, and as unreserved ones the other keywords of Spark. */
function keywordRows(): Row[] {
  const categories = new Map(KEYWORDS.map((word) => [word.toLowerCase(), 'U']));
  for (const [category, words] of Object.entries(RESTRICTED_KEYWORDS)) {
    for (const word of words.trim().split(/\s+/)) categories.set(word, category);
  }
  return [...categories].sort().map(([word, category]) => [word, category, null, CATEGORIES[category], null]);
}
