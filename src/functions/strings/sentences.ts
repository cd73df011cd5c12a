import { notImplemented } from '../../errors/sql-error.ts';
import { literal } from '../../plan/build.ts';
import { arrayType, STRING } from '../../types/data-type.ts';
import { scalar } from '../definition.ts';
import { checkPieceCount } from '../limits/result-size.ts';
import { optional } from '../parameters.ts';

// Spark breaks text as Java does, which differs from `Intl.Segmenter`: a hyphen joins words, and a line break does not
// end a sentence.
const IDEOGRAPHIC = String.raw`\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}`;
const LETTERS = String.raw`(?:(?![${IDEOGRAPHIC}])[\p{L}\p{Mc}][\p{M}\p{Cf}]*)+`;
const WORD = String.raw`${LETTERS}(?:[\p{Pd}\p{Pc}\u2027"'.]${LETTERS})*`;
const NUMBER = String.raw`\p{N}+(?:["',\u066b.]\p{N}+)*`;
const WORDS_AND_NUMBERS = `(?:${WORD}|${NUMBER})+(?:(?<=\\p{N})[%&¢٪‰‱])?`;
const PRICE = String.raw`[\p{Sc}#.](?=\p{N})${WORDS_AND_NUMBERS}`;
const IDEOGRAPHS = String.raw`\p{Script=Han}+|[\p{Script=Hiragana}ー]+|[\p{Script=Katakana}ー]+`;
const TOKEN = `${PRICE}|${WORDS_AND_NUMBERS}|${IDEOGRAPHS}`;

const CLOSERS = String.raw`\p{Pe}\p{Pf}"'`;
const AFTER_PERIOD = String.raw`[.．][.．${CLOSERS}]*(?:\s+(?=[^\s\p{Ll}\p{N}])|\s{2,}|\s*$)`;
const SENTENCE = String.raw`(?=[^])[^]*?(?:[!?。！？][!?。！？.．${CLOSERS}]*\s*|${AFTER_PERIOD}|\u2029|$)`;

export const sentences = scalar({
  name: 'sentences',
  summary: 'Splits a text into sentences, and each of those into words.',
  example: ["SELECT sentences('Strike once. Then again!')", '[["Strike","once"],["Then","again"]]'],
  parameters: {
    str: STRING,
    lang: optional(STRING, literal('', STRING)),
    country: optional(STRING, literal('', STRING)),
  },
  acceptsNulls: true,
  bind: ({ args }) => ({ type: arrayType(arrayType(args[0].type)) }),
  prepare: () => {
    const [sentence, token] = [SENTENCE, TOKEN].map((source) => new RegExp(source, 'gu'));
    const wordsOf = (text: string): string[] =>
      (text.match(token) ?? []).filter((word) => /^[\p{L}\p{Nd}]/u.test(word));
    return (text: string | null, language: string | null) => {
      if (language?.toLowerCase() === 'th') throw notImplemented('finding the words of Thai text');
      if (text === null) return null;
      checkPieceCount(text.length);
      return (text.match(sentence) ?? []).map(wordsOf);
    };
  },
});
