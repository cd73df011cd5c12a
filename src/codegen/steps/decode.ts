import type { DecodeStep } from '../../planner/physical-plan.ts';
import { asValue, readColumn } from '../column-access.ts';
import type { Emitter } from '../emitter.ts';
import { choose, type Operand } from '../operand.ts';

/** Writes nothing here: the string is looked up where it is first needed. */
export function compileDecode(out: Emitter, { stage, ordinal, code, attribute }: DecodeStep): void {
  out.bind(attribute.id, (): Operand => {
    const result = out.constant('dictionaries', stage, (slot) => `task.inputs.get(${slot}).dictionaries`);
    const { value, isNull } = asValue(out, out.column(code));
    return readColumn(
      out,
      `${result}[${ordinal}]`,
      attribute.type,
      out.define('code', choose(isNull, '0', value)),
      isNull,
    );
  });
  out.origins.follow(attribute, code);
}
