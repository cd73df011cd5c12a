import { isDeepStrictEqual } from 'node:util';
import type { Slot } from '../../analyzer/literal-watch.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import type { Value } from '../../types/value.ts';

/** Fields that hold no expressions, and may be large. */
const OPAQUE_FIELDS = new Set(['type', 'env', 'statistics', 'batches', 'copy', 'schema', 'declaration']);

/** By field or index: the number of the value that goes there, or what is to be done further in. */
type Edits = Map<string | number, number | object>;

/** An analyzed plan with places for other constants. */
export interface PlanTemplate {
  readonly plan: LogicalPlan;
  /** The values, by number, on which the analysis depended. */
  readonly fixed: ReadonlyMap<number, Value>;
  /** For each object on the way to a place. */
  readonly edits: ReadonlyMap<object, Edits>;
}

/** `slots[n]` is where `values[n]` went, if that is known. Gives nothing where no value is free to change. */
export function templateOf(
  plan: LogicalPlan,
  values: readonly Value[],
  slots: readonly (Slot | undefined)[],
): PlanTemplate | undefined {
  const fixed = new Map<number, Value>();
  const edits = new Map<object, Edits>();
  const place = (holder: object, field: string | number, index: number): void =>
    void edits.set(holder, (edits.get(holder) ?? new Map()).set(field, index));
  for (const [index, slot] of slots.entries()) {
    if (slot === undefined || slot.wasRead) fixed.set(index, values[index]);
    else {
      for (const literal of slot.literals) place(literal, 'value', index);
      for (const { row, column } of slot.cells) place(row, column, index);
    }
  }
  const seen = new Set<object>();
  if (edits.size === 0 || !traceEdits(plan, edits, seen)) return undefined;
  // A row that was copied would keep its old values. Those of earlier attempts at the analysis are simply gone.
  const isTraced = (slot: Slot | undefined): boolean =>
    slot === undefined || slot.cells.length === 0 || slot.cells.some(({ row }) => seen.has(row));
  return slots.every(isTraced) ? { plan, fixed, edits } : undefined;
}

/** Notes the way from `node` to each place. False where the plan has more than plain data, which could hide one. */
function traceEdits(node: object, edits: Map<object, Edits>, seen: Set<object>): boolean {
  if (seen.has(node) || ArrayBuffer.isView(node)) return true;
  seen.add(node);
  if (!Array.isArray(node) && Object.getPrototypeOf(node) !== Object.prototype) return false;
  for (const [field, child] of Object.entries(node)) {
    if (typeof child === 'function') return false;
    if (typeof child !== 'object' || child === null || OPAQUE_FIELDS.has(field)) continue;
    if (!traceEdits(child, edits, seen)) return false;
    if (edits.has(child)) edits.set(node, (edits.get(node) ?? new Map()).set(field, child));
  }
  return true;
}

/** The plan that analysis would give for these values, or nothing where it might differ in more than them. */
export function fillTemplate({ plan, fixed, edits }: PlanTemplate, values: readonly Value[]): LogicalPlan | undefined {
  for (const [index, value] of fixed) if (!isDeepStrictEqual(value, values[index])) return undefined;
  const copies = new Map<object, object>();
  const fill = (node: object): object => {
    const known = copies.get(node);
    if (known !== undefined) return known;
    const copy = (Array.isArray(node) ? [...node] : { ...node }) as Record<string | number, unknown>;
    for (const [field, edit] of edits.get(node) ?? [])
      copy[field] = typeof edit === 'number' ? values[edit] : fill(edit);
    copies.set(node, copy);
    return copy;
  };
  return fill(plan) as LogicalPlan;
}
