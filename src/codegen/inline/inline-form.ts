import type { Call } from '../../plan/expression.ts';
import type { Emitter } from '../emitter.ts';
import type { Operand } from '../operand.ts';

/** Writes a hot function's common case into the loop. To decline, it returns `undefined` having written nothing. */
export type InlineForm = (call: Call, out: Emitter) => Operand | undefined;

export type InlineForms = Readonly<Record<string, InlineForm>>;
