import { Needle } from '../../../columns/bytes/search.ts';
import type { Call, Expression } from '../../../plan/expression.ts';
import { isHashable } from '../../../planner/hashable-key.ts';
import type { DataType } from '../../../types/data-type.ts';
import { encodeUtf8 } from '../../../types/utf8.ts';
import type { Emitter } from '../../emitter.ts';
import { callWithOperands } from '../../expressions/calls.ts';
import type { BytesOperand, Operand } from '../../operand.ts';

/**
 * For a call whose first argument is a string and whose others are literals that are not NULL. `write` gets the string
 * if it is still bytes. One that is already decoded goes to the function's implementation.
 */
export function onBytes(call: Call, out: Emitter, write: (subject: BytesOperand) => Operand): Operand | undefined {
  if (!isPlainText(call.args[0].type)) return undefined;
  const subject = out.compile(call.args[0]);
  if (subject.form === 'bytes') return write(subject);
  return callWithOperands(out, call, [subject, ...call.args.slice(1).map((arg) => out.compile(arg))]);
}

/** A string whose order and equality are those of its bytes. */
export function isPlainText(type: DataType): boolean {
  return type.kind === 'string' && isHashable(type);
}

export function constantOf(expression: Expression): unknown {
  return expression.kind === 'literal' ? expression.value : undefined;
}

/** Valid UTF-8 can match only whole characters, so a search for it in bytes finds what one in text would. */
export function validTextOf(expression: Expression): string | undefined {
  const text = constantOf(expression);
  return typeof text === 'string' && text.isWellFormed() ? text : undefined;
}

export function needleOf(expression: Expression): Needle | undefined {
  const text = validTextOf(expression);
  return text ? new Needle(encodeUtf8(text)) : undefined;
}
