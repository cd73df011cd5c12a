import { LOWER_A, UPPER_A } from '../../../columns/bytes/letter-case.ts';
import { Scratch } from '../../../columns/bytes/scratch.ts';
import type { Call } from '../../../plan/expression.ts';
import { scratchOperand, textCode } from '../../column-access.ts';
import type { Emitter } from '../../emitter.ts';
import { implementationCall } from '../../expressions/calls.ts';
import { type BytesOperand, type Code, choose, type Operand, valueOperand } from '../../operand.ts';
import { rangeCode } from '../comparison.ts';
import type { InlineForm, InlineForms } from '../inline-form.ts';
import { constantOf, needleOf, onBytes } from './on-bytes.ts';

/** Functions that are simple where each character is one byte. Other text is decoded for the implementation. */
export const asciiForms: InlineForms = {
  octet_length: (call, out) => onBytes(call, out, (subject) => measure(call, out, subject, byteCount(subject))),
  length: (call, out) =>
    onBytes(call, out, (subject) => {
      const decodedLength = implementationCall(out, call, [textCode(subject)]);
      return measure(call, out, subject, choose(isAscii(subject), byteCount(subject), decodedLength));
    }),
  instr,
  lower: recasing(UPPER_A),
  upper: recasing(LOWER_A),
};

function instr(call: Call, out: Emitter): Operand | undefined {
  const needle = needleOf(call.args[1]);
  if (needle === undefined) return undefined;
  return onBytes(call, out, (subject) => {
    const found = out.define('found', `${out.constant('needle', needle)}.firstIn(${rangeCode(subject)})`);
    const sought = out.constant('sought', constantOf(call.args[1]));
    const inText = implementationCall(out, call, [textCode(subject), sought]);
    const position = choose(isAscii({ ...subject, end: found }), `${found} - ${subject.start} + 1`, inText);
    return measure(call, out, subject, choose(`${found} < 0`, '0', position));
  });
}

function recasing(firstLetter: number): InlineForm {
  return (call, out) =>
    onBytes(call, out, (subject) => {
      const scratch = out.constant('scratch', new Scratch());
      const length = out.variable('length', byteCount(subject));
      out.when(
        isAscii(subject),
        () => out.line(`recaseAscii(${rangeCode(subject)}, ${scratch}.reserve(${length}), ${firstLetter});`),
        () => out.line(`${length} = ${scratch}.setText(${implementationCall(out, call, [textCode(subject)])});`),
      );
      return scratchOperand(out, { type: call.type, isNull: subject.isNull }, scratch, length);
    });
}

function measure({ type }: Call, out: Emitter, { isNull }: BytesOperand, value: Code): Operand {
  return valueOperand(type, out.define('value', value), isNull);
}

function isAscii(subject: BytesOperand): Code {
  return `isAscii(${rangeCode(subject)})`;
}

function byteCount({ start, end }: BytesOperand): Code {
  return `${end} - ${start}`;
}
