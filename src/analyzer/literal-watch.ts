import { labelOf } from '../functions/text/expression-label.ts';
import type * as ast from '../parser/ast/index.ts';
import { findNodes } from '../parser/find-nodes.ts';
import { literal } from '../plan/build.ts';
import type { Expression, Literal } from '../plan/expression.ts';
import type { DataType } from '../types/data-type.ts';
import type { Row, Value } from '../types/value.ts';

const COMPARISONS = new Set(['=', '<=>', '<', '<=', '>', '>=', 'between']);

/** One written constant or parameter, and where analysis has put its value. */
export interface Slot {
  readonly value: Value;
  /** Where it is in the text. Absent for a parameter. */
  readonly position?: number;
  /** Analysis has looked at the value, and might have come out differently for another. */
  wasRead: boolean;
  readonly literals: Literal[];
  readonly cells: { readonly row: Row; readonly column: number }[];
}

/**
 * Finds the constants that analysis only carries into the plan. Their values are put behind getters, so that every
 * look at one is noticed, wherever in the analyzer or in a function it is.
 */
export class LiteralWatch {
  readonly written: Slot[] = [];
  readonly parameters: Slot[] = [];
  private readonly slots = new Map<object, Slot>();
  private compared: ReadonlySet<ast.Expression> = new Set();

  /** Watches what WHERE and ON compare, and the cells of VALUES. The parser is known to pass those on unseen. */
  watchQuery(query: ast.Relation): void {
    const conditions = [
      ...findNodes(query, 'select').map(({ where }) => where),
      ...findNodes(query, 'join').map(({ on }) => on),
    ];
    this.compared = new Set(conditions.flatMap((condition) => (condition ? comparedIn(condition) : [])));
    const cells = findNodes(query, 'values').flatMap(({ rows }) => rows.flat());
    for (const node of [...this.compared, ...cells]) {
      if (node.kind !== 'literal' || node.mayNameColumn || node.value === null || this.slots.has(node)) continue;
      const slot = { value: node.value, position: node.position, wasRead: false, literals: [], cells: [] };
      this.written.push(slot);
      this.guard(node, slot);
    }
  }

  /** Gives a literal to use in the parameter's place. */
  watchParameter({ value, type }: Literal): Literal {
    const slot = { value, wasRead: value === null, literals: [], cells: [] };
    this.parameters.push(slot);
    return this.literalFor(slot, type);
  }

  /** Gives nothing for a constant that is not watched. */
  bind(node: ast.Literal, type: DataType): Literal | undefined {
    const slot = this.slots.get(node);
    return slot && this.literalFor(slot, type, node);
  }

  /** Takes what the marker stands for. */
  bindMarker(node: ast.Parameter, value: Expression): Expression {
    const slot = this.slots.get(value);
    return slot === undefined ? value : this.literalFor(slot, value.type, node);
  }

  /** Appends the value of a watched literal to a row of data. False for any other expression. */
  append(cell: Expression, row: Value[]): boolean {
    const slot = this.slots.get(cell);
    slot?.cells.push({ row, column: row.push(slot.value) - 1 });
    return slot !== undefined;
  }

  /** Makes the literals plain data again. */
  end(): void {
    for (const [node, { value }] of this.slots) Object.defineProperty(node, 'value', { value });
  }

  /** A condition names no column, so making its label need not count as a look at the value. */
  private literalFor(slot: Slot, type: DataType, node?: ast.Expression): Literal {
    const plain = literal(slot.value, type);
    const bound = node && this.compared.has(node) ? { ...plain, label: labelOf(plain) } : plain;
    slot.literals.push(bound);
    this.guard(bound, slot);
    return bound;
  }

  private guard(node: object, slot: Slot): void {
    this.slots.set(node, slot);
    Object.defineProperty(node, 'value', {
      get: () => {
        slot.wasRead = true;
        return slot.value;
      },
    });
  }
}

function comparedIn(condition: ast.Expression): readonly ast.Expression[] {
  if (condition.kind === 'and' || condition.kind === 'or') return condition.operands.flatMap(comparedIn);
  if (condition.kind !== 'call' || !condition.builtin) return [];
  if (condition.name[0] === 'not') return condition.args.flatMap(comparedIn);
  return COMPARISONS.has(condition.name[0]) ? condition.args : [];
}
