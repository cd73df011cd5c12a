import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';

type KeySet = readonly ast.Expression[];

const MOST_SETS = 2 ** 16;

export function isAnalytics(element: ast.GroupingElement): element is ast.GroupingAnalytics {
  return element.kind === 'rollup' || element.kind === 'cube' || element.kind === 'groupingSets';
}

/** Every expression of the elements, in the order written. */
export function keysOf(elements: readonly (ast.GroupingElement | KeySet)[]): ast.Expression[] {
  return elements.flatMap((element) => {
    if (!('kind' in element)) return element;
    return isAnalytics(element) ? keysOf(element.sets) : [element];
  });
}

/** Several elements multiply: each set takes one set from each of them. */
export function setsOf(elements: readonly ast.GroupingElement[]): KeySet[] {
  return product(elements.map((element) => (isAnalytics(element) ? setsOfAnalytics(element) : [[element]])));
}

function setsOfAnalytics(element: ast.GroupingAnalytics): KeySet[] {
  switch (element.kind) {
    case 'groupingSets':
      return element.sets.flatMap((set) => ('kind' in set ? setsOfAnalytics(set) : [set]));
    case 'cube':
      return product(element.sets.map((set) => [set, []]));
    case 'rollup': {
      const { sets } = element;
      return [...sets.map((_, dropped) => sets.slice(0, sets.length - dropped).flat()), []];
    }
  }
}

function product(factors: readonly (readonly KeySet[])[]): KeySet[] {
  if (factors.reduce((count, factor) => count * factor.length, 1) > MOST_SETS) {
    throw new SqlError('GROUPING_SIZE_LIMIT_EXCEEDED', `A query can have at most ${MOST_SETS} grouping sets.`);
  }
  return factors.reduce<KeySet[]>(
    (sets, factor) => sets.flatMap((set) => factor.map((more) => [...set, ...more])),
    [[]],
  );
}
