import { collationOf, traitsOf } from '../../types/collations/names.ts';
import { type DataType, STRING } from '../../types/data-type.ts';
import { splitExactly } from '../collations/text-search.ts';
import { type ScalarFunction, scalar } from '../definition.ts';
import { repairUtf8 } from '../encoding/charsets.ts';
import { sameTypeAsFirst } from './operand-types.ts';

type Recase = (text: string) => string;

/** The language whose rules apply, such as Turkish with its two letters i. */
function languageOf(type: DataType): string | undefined {
  return traitsOf(collationOf(type)).locale?.tag;
}

function upperCaser(language: string | undefined): Recase {
  return language === undefined ? (text) => text.toUpperCase() : (text) => text.toLocaleUpperCase(language);
}

function lowerCaser(language: string | undefined): Recase {
  return language === undefined ? (text) => text.toLowerCase() : (text) => text.toLocaleLowerCase(language);
}

// Ǆ, Ǉ, Ǌ and Ǳ are followed in Unicode by a form of their own for the start of a word.
const UPPER_DIGRAPH = /^[\u01c4\u01c7\u01ca\u01f1]$/;
const NOT_ASCII = /\P{ASCII}/u;
const GEORGIAN = /\p{Script=Georgian}/u;

function titleCaser(type: DataType): Recase {
  const toUpper = upperCaser(languageOf(type));
  const toLower = lowerCaser(languageOf(type));
  const capitalize = (word: string): string => {
    const [initial = ''] = word;
    if (GEORGIAN.test(initial)) return toLower(word);
    const [capital = '', ...expansion] = toUpper(initial);
    const title = UPPER_DIGRAPH.test(capital) ? String.fromCharCode(capital.charCodeAt(0) + 1) : capital;
    return title + toLower(expansion.join('')) + toLower(word).slice(toLower(initial).length);
  };
  if (traitsOf(collationOf(type)).family === 'binary') {
    return (text) => splitExactly(repairUtf8(text), ' ').map(capitalize).join(' ');
  }
  const words = new Intl.Segmenter(languageOf(type) ?? 'en', { granularity: 'word' });
  return (text) => Array.from(words.segment(repairUtf8(text)), ({ segment }) => capitalize(segment)).join('');
}

/** Spark applies no language's rules to plain ASCII, so that even in Turkish `upper('i')` is I. */
function exceptForAscii(caserFor: (language: string | undefined) => Recase, type: DataType): Recase {
  const language = languageOf(type);
  const [neutral, local] = [caserFor(undefined), caserFor(language)];
  return (text) => (language !== undefined && NOT_ASCII.test(text) ? local : neutral)(repairUtf8(text));
}

const RECASING = {
  parameters: { str: STRING },
  collation: 'compared',
  neverFails: true,
  bind: sameTypeAsFirst,
} as const;

export const LETTER_CASE_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'upper',
    aliases: ['ucase'],
    summary: 'A string in upper case.',
    example: ["SELECT upper('Straße')", 'STRASSE'],
    ...RECASING,
    prepare: ({ type }) => exceptForAscii(upperCaser, type),
  }),
  scalar({
    name: 'lower',
    aliases: ['lcase'],
    summary: 'A string in lower case.',
    example: ["SELECT lower('FireSteel')", 'firesteel'],
    ...RECASING,
    prepare: ({ type }) => exceptForAscii(lowerCaser, type),
  }),
  scalar({
    name: 'initcap',
    summary: 'A string with the first letter of each word in upper case, and the others in lower case.',
    example: ["SELECT initcap('flint AND steel')", 'Flint And Steel'],
    ...RECASING,
    prepare: ({ type }) => titleCaser(type),
  }),
];
