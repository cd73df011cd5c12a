import { SqlError } from '../../errors/sql-error.ts';
import { FALSE, literal, TRUE } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { isFoldable } from '../../plan/references.ts';
import { arrayType, type DataType, INT, isAnsiInterval, isNumeric, STRING } from '../../types/data-type.ts';
import { INTERVAL, isReference, NUMERIC } from '../../types/postgres/named-types.ts';
import type { Row } from '../../types/value.ts';
import { evaluateOnce } from '../binding/evaluate-once.ts';
import { bindIn } from '../coercion/conditions.ts';
import { isUntyped, isUntypedLiteral } from '../coercion/untyped.ts';
import { type CallSite, type ScalarFunction, scalar } from '../definition.ts';
import { constant } from '../parameters.ts';
import { convert, mapElements } from './casts.ts';
import { noSuchForm } from './overloads.ts';

const MAX_ROW_COUNT = 2 ** 31 - 1;

function comparison(operator: string): ScalarFunction {
  return scalar({
    name: operator,
    parameters: { left: 'any', right: 'any' },
    rewrite: (call) => {
      const [left, right] = call.args;
      const operands = [comparable(left, right.type, call), comparable(right, left.type, call)];
      return operator === '<>' ? call.call('not', call.call('=', ...operands)) : call.call(operator, ...operands);
    },
  });
}

/** What Spark's comparisons need done first. */
function comparable(value: Expression, other: DataType, call: CallSite): Expression {
  if (isInterval(value.type)) return convert(value, INTERVAL, call);
  if (isUntyped(value) && isInterval(other)) return convert(value, INTERVAL, call);
  if (isUntypedLiteral(value) && isReference(other) && !/^\d+$/.test(value.value)) return convert(value, other, call);
  if (isUntypedLiteral(value) && (other.postgres === 'jsonb' || other.postgres === 'uuid')) {
    return convert(value, other, call);
  }
  const ignoresPadding = value.type.postgres === 'bpchar' || (isUntypedLiteral(value) && other.postgres === 'bpchar');
  return ignoresPadding ? call.call('rtrim', value) : value;
}

function isInterval(type: DataType): boolean {
  return type.kind === 'calendarInterval' || isAnsiInterval(type);
}

/** `value operator ANY (array)` and ALL. Over constants, `= ANY` and `<> ALL` are IN lists. */
function quantifier(name: string, loop: 'exists' | 'forall'): ScalarFunction {
  return scalar({
    name,
    parameters: { operator: constant(STRING), value: 'any', array: 'any' },
    rewrite: (call) => {
      const operator = String(call.evaluate(call.args[0]));
      const [value, array] = withElementType(call);
      const isLookup = operator === (loop === 'exists' ? '=' : '<>') && isFoldable(array);
      const elements = isLookup ? (call.evaluate(array) as Row | null) : null;
      if (elements === null || array.type.kind !== 'array') {
        return evaluateOnce(value, call, (operand) =>
          mapElements(loop, array, call, (element) => call.call(`pg_catalog.${operator}`, operand, element)),
        );
      }
      if (elements.length === 0) return loop === 'exists' ? FALSE : TRUE;
      const { element: type } = array.type;
      const items = elements.map((element) => literal(element, type));
      const lookup = bindIn(value, items, call);
      return loop === 'exists' ? lookup : call.call('not', lookup);
    },
  });
}

function withElementType(call: CallSite): [value: Expression, array: Expression] {
  const [, value, array] = call.args;
  if (array.type.kind === 'array') {
    return [value.type.kind === 'void' ? convert(value, array.type.element, call) : value, array];
  }
  if (!isUntyped(array) && array.type.kind !== 'string') throw noSuchForm({ name: 'ANY', args: [array] });
  const element = isUntyped(value) ? STRING : value.type.kind === 'decimal' ? NUMERIC : value.type;
  return [isUntyped(value) ? convert(value, STRING, call) : value, convert(array, arrayType(element), call)];
}

/** The count of LIMIT or OFFSET as the INT that those take. NULL means that the clause is not there. */
const rowCount = scalar({
  name: 'row_count',
  parameters: { count: 'any', clause: constant(STRING) },
  returns: INT,
  acceptsNulls: true,
  bind: (call) => {
    const [count, clause] = call.args;
    if (!isUntyped(count) && !isNumeric(count.type) && count.type.kind !== 'string') throw noSuchForm(call);
    return { type: INT, args: [convert(count, { kind: 'bigint' }, call), clause] };
  },
  run: (count: number | bigint | null, clause: string) => {
    if (count === null) return clause === 'LIMIT' ? MAX_ROW_COUNT : 0;
    if (count < 0) throw new SqlError('INVALID_ARGUMENT', `The count of ${clause} must not be negative.`);
    return Math.min(Number(count), MAX_ROW_COUNT);
  },
});

export const COMPARISON_OPERATORS: readonly ScalarFunction[] = [
  ...['=', '<>', '<', '<=', '>', '>=', '<=>'].map(comparison),
  quantifier('any_element', 'exists'),
  quantifier('all_element', 'forall'),
  rowCount,
];
