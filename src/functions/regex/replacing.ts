import { literal } from '../../plan/build.ts';
import { type DataType, INT, STRING } from '../../types/data-type.ts';
import { dataTypeMismatch } from '../binding/errors.ts';
import { scalar } from '../definition.ts';
import { checkResultSize } from '../limits/result-size.ts';
import { constant, optional } from '../parameters.ts';
import { rememberLast } from '../remember-last.ts';
import { offsetOfCharacter } from '../strings/code-points.ts';
import { expandReplacement, parseReplacement } from './java/replacement.ts';
import { checkMatchable, firstMatch, nextMatch, regexCompiler, withoutHalves } from './matching.ts';

function replacer(type: DataType): (text: string, pattern: string, replacement: string, position: number) => string {
  const compile = regexCompiler(type);
  const replacementFor = rememberLast((pattern) =>
    rememberLast((text) => parseReplacement(text.toWellFormed(), compile(pattern))),
  );
  return (text, pattern, replacement, position) => {
    const regex = compile(pattern);
    const start = offsetOfCharacter(text, position - 1);
    if (position > 1 && start === text.length) return text;
    // The pattern cannot see what comes before the position.
    const rest = text.slice(start).toWellFormed();
    let result = '';
    let copied = 0;
    for (let match = firstMatch(regex, rest); match !== null; match = nextMatch(regex, match)) {
      result += rest.slice(copied, match.index) + expandReplacement(replacementFor(pattern)(replacement), regex, match);
      copied = match.index + match[0].length;
      checkResultSize(result.length);
    }
    return text.slice(0, start) + withoutHalves(result + rest.slice(copied));
  };
}

export const regexpReplace = scalar({
  name: 'regexp_replace',
  summary: 'Replaces every match of a regular expression from a position on. `$1` stands for the first group.',
  example: ["SELECT regexp_replace('Doe, Jo', '(.+), (.+)', '$2 $1')", 'Jo Doe'],
  parameters: { str: STRING, regexp: STRING, rep: STRING, position: optional(constant(INT), literal(1, INT)) },
  collation: 'shared',
  bind: (call) => {
    checkMatchable(call);
    const position = call.evaluate(call.args[3]);
    if (typeof position === 'number' && position < 1) {
      throw dataTypeMismatch(
        'VALUE_OUT_OF_RANGE',
        `The position in \`regexp_replace\` counts from 1, not ${position}.`,
      );
    }
    return { type: call.args[0].type };
  },
  prepare: ({ type }) => replacer(type),
});
