import { SqlError } from '../../errors/sql-error.ts';
import type { Expression } from '../../plan/expression.ts';
import { childrenOf } from '../../plan/expression-tree.ts';
import { collationOf, DEFAULT_COLLATION, INDETERMINATE_COLLATION, stringTypeOf } from '../../types/collations/names.ts';
import { childTypes, containsType, type DataType, mapLeafTypes } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { castTo } from './cast-to.ts';

// How firmly a string holds to its collation: a literal yields to a column, and everything yields to COLLATE.
const DEFAULT = 0;
const IMPLICIT = 1;
const INDETERMINATE = 2;
const EXPLICIT = 3;

type Collation = string | undefined;

/**
 * Casts the strings among `operands` to the collation with the firmest claim, or to the indeterminate one where
 * columns disagree. Strings inside arrays, maps and structs are paired up in order.
 */
export function unifyCollations(operands: readonly Expression[], env: Environment): readonly Expression[] {
  if (!operands.some(({ type }) => containsType(type, (part) => collationOf(part) !== undefined))) return operands;
  const stringCount = operands.reduce((most, { type }) => Math.max(most, collationsIn(type).length), 0);
  const takesPart = ({ type }: Expression): boolean => collationsIn(type).length === stringCount;
  const parties = operands.filter(takesPart);
  const winners = Array.from({ length: stringCount }, (_, place) => commonCollation(parties, place));
  return operands.map((operand) => (takesPart(operand) ? recollate(operand, winners, env) : operand));
}

/** For operations that compare strings, and so must know how. */
export function checkDeterminate(operation: string, operands: readonly Expression[]): void {
  if (!operands.some(({ type }) => containsType(type, (part) => collationOf(part) === INDETERMINATE_COLLATION))) return;
  throw new SqlError('INDETERMINATE_COLLATION_IN_EXPRESSION', `Strings of different collations meet in ${operation}.`, {
    hint: 'Choose one with COLLATE.',
  });
}

function collationsIn(type: DataType): Collation[] {
  return type.kind === 'string' ? [type.collation] : childTypes(type).flatMap(collationsIn);
}

function commonCollation(parties: readonly Expression[], place: number): Collation {
  const claims = parties.map((party) => {
    const collation = collationsIn(party.type)[place];
    return { collation, strength: strengthOf(party, collation) };
  });
  const strongest = claims.reduce((most, { strength }) => Math.max(most, strength), DEFAULT);
  const contenders = new Set(claims.filter(({ strength }) => strength === strongest).map(({ collation }) => collation));
  if (strongest === DEFAULT && contenders.size > 1) contenders.delete(undefined);
  if (contenders.size === 1) return [...contenders][0];
  if (strongest !== EXPLICIT) return INDETERMINATE_COLLATION;
  const names = [...contenders].map((name) => name ?? DEFAULT_COLLATION).join(' and ');
  throw new SqlError('COLLATION_MISMATCH.EXPLICIT', `COLLATE asks for both ${names} here.`);
}

function strengthOf(expression: Expression, collation: Collation): number {
  if (collation === INDETERMINATE_COLLATION) return INDETERMINATE;
  if (expression.kind === 'call' && expression.name === 'collate') return EXPLICIT;
  if (expression.kind === 'column' || expression.kind === 'subquery') return IMPLICIT;
  if (expression.kind === 'cast' && expression.explicit) {
    return collationsIn(expression.input.type).length > 0 ? IMPLICIT : DEFAULT;
  }
  const sources = childrenOf(expression).filter(({ type }) => collationsIn(type).includes(collation));
  return sources.reduce((strongest, source) => Math.max(strongest, strengthOf(source, collation)), DEFAULT);
}

/** A literal takes the collation as its own, which then shows in the column's name. */
function recollate(operand: Expression, collations: readonly Collation[], env: Environment): Expression {
  let place = 0;
  const type = mapLeafTypes(operand.type, (leaf) =>
    leaf.kind === 'string' ? stringTypeOf(collations[place++]) : leaf,
  );
  return operand.kind === 'literal' ? { ...operand, type } : castTo(operand, type, env);
}
