import { literal } from '../../plan/build.ts';
import { BINARY, INT, STRING } from '../../types/data-type.ts';
import { booleanSetting } from '../../types/environment.ts';
import { type CallSite, type ScalarFunction, scalar } from '../definition.ts';
import { joinBytes } from '../encoding/bytes.ts';
import { checkResultSize } from '../limits/result-size.ts';
import { optional } from '../parameters.ts';
import { labelOf } from '../text/expression-label.ts';
import { characterCount, sliceCharacters } from './code-points.ts';
import { asStrings, isBinary, sameTypeAsFirst } from './operand-types.ts';

type Side = 'left' | 'right';

function repeat(text: string, times: number): string {
  checkResultSize(text.length * times);
  return text.repeat(Math.max(times, 0));
}

function padText(side: Side, text: string, length: number, pad: string): string {
  const missing = length - characterCount(text);
  if (missing <= 0 || pad === '') return sliceCharacters(text, 0, Math.max(length, 0));
  const padLength = characterCount(pad);
  const filler = repeat(pad, Math.floor(missing / padLength)) + sliceCharacters(pad, 0, missing % padLength);
  return side === 'left' ? filler + text : text + filler;
}

function padBytes(side: Side, bytes: Uint8Array, length: number, pad: Uint8Array = Uint8Array.of(0)): Uint8Array {
  const missing = length - bytes.length;
  if (missing <= 0 || pad.length === 0) return bytes.slice(0, Math.max(length, 0));
  checkResultSize(length);
  const filler = Buffer.alloc(missing, pad);
  return side === 'left' ? joinBytes(filler, bytes) : joinBytes(bytes, filler);
}

function padsBytes({ args: [subject, , pad = subject], env }: CallSite): boolean {
  const isLegacy = booleanSetting(env, 'spark.sql.legacy.lpadRpadAlwaysReturnString', false);
  return !isLegacy && isBinary(subject) && isBinary(pad);
}

function padding(side: Side): Omit<ScalarFunction, 'kind' | 'name'> {
  return {
    parameters: { str: 'any', len: INT, pad: optional('any') },
    collation: 'shared',
    label: ([subject, length, pad], call, result) =>
      `${call.name}(${subject}, ${length}, ${pad ?? (padsBytes(call) ? "X'00'" : labelOf(literal(' ', result.type)))})`,
    bind: (call) => {
      if (padsBytes(call)) return { type: BINARY };
      const [text, pad = literal(' ', text.type)] = asStrings(call, call.args.length > 2 ? [0, 2] : [0]);
      return { type: text.type, args: [text, call.args[1], pad] };
    },
    prepare: ({ type }) =>
      type.kind === 'binary'
        ? (bytes: Uint8Array, length: number, pad?: Uint8Array) => padBytes(side, bytes, length, pad)
        : (text: string, length: number, pad: string) => padText(side, text, length, pad),
  };
}

export const PADDING_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'lpad',
    summary: 'Brings a string or binary to a length, by filling it on the left or by cutting off its end.',
    example: ["SELECT lpad('7', 3, '0'), lpad('firesteel', 4)", '007\tfire'],
    ...padding('left'),
  }),
  scalar({
    name: 'rpad',
    summary: 'Brings a string or binary to a length, by filling it on the right or by cutting off its end.',
    example: ["SELECT rpad('fire', 7, '.:')", 'fire.:.'],
    ...padding('right'),
  }),
  scalar({
    name: 'repeat',
    summary: 'A string written `n` times.',
    example: ["SELECT repeat('ab', 3)", 'ababab'],
    parameters: { str: STRING, n: INT },
    bind: sameTypeAsFirst,
    run: repeat,
  }),
  scalar({
    name: 'space',
    summary: 'A string of `n` spaces.',
    example: ["SELECT concat('[', space(3), ']')", '[   ]'],
    parameters: { n: INT },
    returns: STRING,
    run: (count: number) => repeat(' ', count),
  }),
];
