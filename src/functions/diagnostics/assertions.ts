import { SqlError } from '../../errors/sql-error.ts';
import { ifThenElse, literal } from '../../plan/build.ts';
import { BOOLEAN, STRING, VOID } from '../../types/data-type.ts';
import { type ScalarFunction, scalar } from '../definition.ts';
import { optional, strict } from '../parameters.ts';
import { labelOf } from '../text/expression-label.ts';

/** The wording is part of the column's name. */
function defaultMessage(condition: string): string {
  return `'${condition}' is not true!`;
}

export const ASSERTION_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'raise_error',
    summary: 'Fails the query with a message.',
    example: ["SELECT if(7 > 0, 'fine', raise_error('negative'))", 'fine'],
    parameters: { message: STRING },
    returns: VOID,
    label: ([message]) => `raise_error(USER_RAISED_EXCEPTION, map(errorMessage, ${message}))`,
    acceptsNulls: true,
    run: (message: string | null) => {
      throw new SqlError('USER_RAISED_EXCEPTION', String(message));
    },
  }),
  scalar({
    name: 'assert_true',
    summary: 'NULL where the condition is true. Anywhere else it fails the query.',
    example: ["SELECT assert_true(7 > 0, 'negative')", 'NULL'],
    parameters: { condition: strict(BOOLEAN), message: optional(STRING) },
    label: ([condition, message = defaultMessage(condition)]) => `assert_true(${condition}, ${message})`,
    rewrite: (call) => {
      const [condition, message = literal(defaultMessage(labelOf(condition)), STRING)] = call.args;
      return ifThenElse(condition, literal(null, VOID), call.call('raise_error', message));
    },
  }),
];
