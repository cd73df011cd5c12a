import { SqlError } from '../../errors/sql-error.ts';
import type { Expression } from '../../plan/expression.ts';
import type { Emitter } from '../emitter.ts';
import type { Code } from '../operand.ts';

export const NOWHERE = -1;

/** Bad data, a failed UDF and `raise_error`. A cancel, say, has nothing to do with the last call. */
const RAISED_BY_FUNCTIONS = /^(22|39|P0)/;

/** The part of `task` in which generated code notes the expression that it is about to evaluate. */
export interface PositionNote {
  position: number;
}

/** Writes a call that may raise an error, so that the error can point at the expression. */
export function callAt(out: Emitter, { position = NOWHERE }: Expression, callee: Code, args: readonly Code[]): Code {
  return `(task.position = ${out.constant('position', position)}, ${callee}(${args.join(', ')}))`;
}

export function noPosition(): PositionNote {
  return { position: NOWHERE };
}

export function withNotedPosition(thrown: unknown, { position }: PositionNote): unknown {
  const isAboutData = thrown instanceof SqlError && RAISED_BY_FUNCTIONS.test(thrown.sqlState);
  if (isAboutData && position !== NOWHERE) thrown.position ??= position;
  return thrown;
}
