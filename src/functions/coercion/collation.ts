import { SqlError } from '../../errors/sql-error.ts';
import type { Expression } from '../../plan/expression.ts';
import { childrenOf } from '../../plan/expression-tree.ts';
import { containsType, type DataType, mapLeafTypes, type StringType } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { castTo } from './cast-to.ts';

// How firmly a string holds to its collation: a literal yields to a column, and a column to COLLATE.
const DEFAULT = 0;
const IMPLICIT = 1;
const EXPLICIT = 2;

/** The collation under which strings meet in one operation. Nothing means UTF8_BINARY. */
export function commonCollation(strings: readonly Expression[]): string | undefined {
  const collationOf = ({ type }: Expression): string | undefined => (type as StringType).collation;
  if (strings.every((string) => collationOf(string) === undefined)) return undefined;
  const strengths = strings.map(strengthOf);
  const strongest = Math.max(...strengths);
  const contenders = new Set(strings.filter((_, index) => strengths[index] === strongest).map(collationOf));
  if (strongest === DEFAULT) contenders.delete(undefined);
  if (contenders.size === 1) return [...contenders][0];
  const names = [...contenders].map((name) => name ?? 'UTF8_BINARY').join(' and ');
  throw new SqlError(
    strongest === EXPLICIT ? 'COLLATION_MISMATCH.EXPLICIT' : 'INDETERMINATE_COLLATION_IN_EXPRESSION',
    `Strings with the collations ${names} meet here. Choose one with COLLATE.`,
  );
}

/** Casts the strings among `operands` to their common collation. */
export function unifyCollations(operands: readonly Expression[], env: Environment): readonly Expression[] {
  const isString = ({ type }: Expression): boolean => type.kind === 'string';
  const type: DataType = { kind: 'string', collation: commonCollation(operands.filter(isString)) };
  return operands.map((operand) => (isString(operand) ? castTo(operand, type, env) : operand));
}

export function withCollation(type: DataType, collation: string | undefined): DataType {
  return mapLeafTypes(type, (leaf) => (leaf.kind === 'string' ? { kind: 'string', collation } : leaf));
}

function strengthOf(expression: Expression): number {
  if (expression.kind === 'call' && expression.name === 'collate') return EXPLICIT;
  if (expression.kind === 'column' || expression.kind === 'subquery') return IMPLICIT;
  const sources = childrenOf(expression).filter(({ type }) => containsType(type, ({ kind }) => kind === 'string'));
  return sources.reduce((strongest, source) => Math.max(strongest, strengthOf(source)), DEFAULT);
}
