import { bindFunction } from '../../functions/binding/bind-function.ts';
import type { BindContext } from '../../functions/definition.ts';
import type { Expression } from '../../plan/expression.ts';

/** A call that the analyzer itself needs, such as the `=` of a USING clause. */
export function callBuiltin(name: string, args: readonly Expression[], context: BindContext): Expression {
  return bindFunction(name, { args: [...args] }, context);
}
