import type { Attribute, ColumnId, Expression } from '../plan/expression.ts';
import { isVolatile } from '../plan/expression-tree.ts';
import { referencedColumns } from '../plan/references.ts';
import type { Code } from './operand.ts';

/** A small number that settles a value: the row of a join table, or the code in a dictionary. */
export interface Origin {
  /** Writes the code for the number. */
  index(): Code;
  /** Ahead of the loop: how many numbers there are. Infinity for a batch that has no such numbers. */
  size(): Code;
  /** Ahead of the loop: an object that stays the same for as long as the numbers keep their meaning. */
  identity(): Code;
}

/** Which columns of a pipeline are settled by which origins. */
export class Origins {
  private readonly byColumn = new Map<ColumnId, readonly Origin[] | undefined>();
  private readonly leaders = new Map<ColumnId, ColumnId>();

  /** Whatever settles `leader`, now or later, settles the column too. */
  follow({ id }: Attribute, leader: Attribute): void {
    this.leaders.set(id, leader.id);
  }

  set({ id }: Attribute, origins: readonly Origin[] | undefined): void {
    this.byColumn.set(id, origins);
  }

  /** The origins that together settle all the expressions, if there are such. */
  of(expressions: readonly Expression[]): Origin[] | undefined {
    const found = new Set<Origin>();
    for (const id of referencedColumns(expressions).keys()) {
      const origins = this.byColumn.get(this.leaders.get(id) ?? id);
      if (origins === undefined) return undefined;
      for (const origin of origins) found.add(origin);
    }
    return expressions.some(isVolatile) ? undefined : [...found];
  }
}
