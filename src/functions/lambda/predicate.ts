import type { Lambda } from '../../plan/expression.ts';
import { BOOLEAN, type DataType } from '../../types/data-type.ts';
import { typeSql } from '../../types/type-names.ts';
import { dataTypeMismatch } from '../binding/errors.ts';
import { castTo } from '../coercion/index.ts';
import type { CallSite } from '../definition.ts';

/** Binds the call's first lambda, which must give a BOOLEAN. */
export function bindPredicate({ name, lambdas, env }: CallSite, parameterTypes: readonly DataType[]): Lambda {
  const lambda = lambdas[0].bind(parameterTypes);
  if (lambda.type.kind !== 'boolean' && lambda.type.kind !== 'void') {
    throw dataTypeMismatch(
      'UNEXPECTED_INPUT_TYPE',
      `The lambda of \`${name}\` must give BOOLEAN, not ${typeSql(lambda.type)}.`,
    );
  }
  return { ...lambda, body: castTo(lambda.body, BOOLEAN, env), type: BOOLEAN };
}
