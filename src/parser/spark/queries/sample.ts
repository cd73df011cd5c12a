import type { Relation } from '../../ast/index.ts';
import { parseInteger } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { parseExpression } from '../expressions/expression.ts';

export function acceptSample(cursor: Cursor, input: Relation): Relation | undefined {
  const { position } = cursor;
  if (!cursor.accept('TABLESAMPLE', '(')) return undefined;
  if (cursor.at(')')) throw cursor.invalid('TABLESAMPLE needs a size.');
  const fraction = acceptFraction(cursor);
  const count = fraction === undefined ? parseExpression(cursor) : undefined;
  if (count && cursor.at(')')) throw cursor.invalid('The size of a sample needs PERCENT or ROWS after it.');
  if (count) cursor.expect('ROWS');
  cursor.expect(')');
  const seed = cursor.accept('REPEATABLE') ? cursor.parenthesized(parseInteger) : undefined;
  if (fraction === undefined) return { kind: 'limit', position, input, count };
  if (!(fraction >= 0 && fraction <= 1))
    throw cursor.invalid('A sample is from 0 to 100 percent of its input.', position);
  return { kind: 'sample', position, input, fraction, seed };
}

function acceptFraction(cursor: Cursor): number | undefined {
  if (cursor.accept('BUCKET')) {
    const numerator = parseInteger(cursor);
    cursor.expect('OUT', 'OF');
    const denominator = parseInteger(cursor);
    if (cursor.at('ON')) throw cursor.invalid('A sample by bucket cannot have ON.');
    return numerator / denominator;
  }
  const ahead = cursor.at('-') ? 1 : 0;
  if (cursor.peek(ahead).kind !== 'number' || cursor.peek(ahead + 1).key !== 'PERCENT') return undefined;
  const sign = cursor.accept('-') ? -1 : 1;
  const percent = Number(cursor.next().text);
  cursor.expect('PERCENT');
  return (sign * percent) / 100;
}
