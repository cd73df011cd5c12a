import { atPosition, SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import { parseMultipartName } from '../../parser/index.ts';
import { isFoldable } from '../../plan/references.ts';
import { typeSql } from '../../types/type-names.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import type { Scope } from './scope.ts';

/** The parts of a name. Those of `IDENTIFIER(expression)` come from the expression's value. */
export function nameParts(name: ast.ObjectName, scope: Scope): readonly string[] {
  if (name.kind === 'name') return name.parts;
  const { context } = scope.query;
  const text = atPosition(name.position, () => constantString(name.expression, scope));
  try {
    return parseMultipartName(text, context.env);
  } catch (thrown) {
    if (thrown instanceof SqlError) thrown.position = name.position;
    throw thrown;
  }
}

function constantString(node: ast.Expression, scope: Scope): string {
  const expression = bindExpression(node, scope);
  if (!isFoldable(expression)) {
    throw new SqlError('NOT_A_CONSTANT_STRING.NOT_CONSTANT', 'The argument of IDENTIFIER must be a constant.');
  }
  if (expression.type.kind !== 'string') {
    const sentence = `The argument of IDENTIFIER must be a string, not ${typeSql(expression.type)}.`;
    throw new SqlError('NOT_A_CONSTANT_STRING.WRONG_TYPE', sentence);
  }
  const text = scope.query.context.evaluate(expression);
  if (text === null) throw new SqlError('NOT_A_CONSTANT_STRING.NULL', 'The argument of IDENTIFIER is NULL.');
  return text as string;
}
