import type { Case, Coalesce, Expression, Junction, Let, Try } from '../../plan/expression.ts';
import { BOOLEAN } from '../../types/data-type.ts';
import { asValue } from '../column-access.ts';
import type { Emitter } from '../emitter.ts';
import { both, type Code, either, NEVER, not, type Operand, valueOperand } from '../operand.ts';
import { ResultSlot, slotFor } from './result-slot.ts';

// These use labelled blocks, so that a thousand branches make long code and not deep code.

/** The condition that a BOOLEAN is true: neither false nor NULL. */
export function compileCondition(out: Emitter, expression: Expression): Code {
  const { isNull, value } = asValue(out, out.compile(expression));
  return both(not(isNull), value);
}

/** Goes on to the next row of the innermost loop unless the condition is true. */
export function skipRowUnless(out: Emitter, condition: Expression): void {
  if (condition.kind === 'and') {
    for (const term of condition.terms) skipRowUnless(out, term);
    return;
  }
  const { isNull, value } = asValue(out, out.compile(condition));
  out.lineIf(either(isNull, not(value)), 'continue;');
}

export function compileJunction({ kind, terms }: Junction, out: Emitter): Operand {
  const decisive = kind === 'or';
  const result = out.variable('value', String(!decisive));
  const sawNull = out.variable('isNull', NEVER);
  const label = out.name(kind);
  out.block(`${label}:`, () => {
    for (const term of terms) {
      const { isNull, value } = asValue(out, out.compile(term));
      out.lineIf(isNull, `${sawNull} = true;`);
      out.lineIf(
        both(not(isNull), decisive ? value : not(value)),
        `{ ${result} = ${decisive}; ${sawNull} = false; break ${label}; }`,
      );
    }
  });
  return valueOperand(BOOLEAN, result, sawNull);
}

export function compileCase(choice: Case, out: Emitter): Operand {
  const { branches, otherwise } = choice;
  const slot = slotFor(out, choice);
  const label = out.name('choice');
  out.block(`${label}:`, () => {
    for (const { when, result } of branches) {
      out.when(compileCondition(out, when), () => {
        slot.assign(out.compile(result));
        out.line(`break ${label};`);
      });
    }
    slot.assign(out.compile(otherwise));
  });
  return slot.operand;
}

export function compileCoalesce(coalesce: Coalesce, out: Emitter): Operand {
  const slot = slotFor(out, coalesce);
  const label = out.name('coalesce');
  out.block(`${label}:`, () => {
    for (const arg of coalesce.args) {
      slot.assign(out.compile(arg));
      out.lineIf(not(slot.operand.isNull), `break ${label};`);
    }
  });
  return slot.operand;
}

export function compileLet({ variable, value, body }: Let, out: Emitter): Operand {
  out.bindAll([variable], [out.compile(value)]);
  return out.compile(body);
}

export function compileTry({ input, type }: Try, out: Emitter): Operand {
  const slot = new ResultSlot(out, type);
  out.block('try', () => slot.assign(out.compile(input)), ' catch (error) { rethrowUnlessDataError(error); }');
  return slot.operand;
}
