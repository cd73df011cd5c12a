import { type IdSource, passThrough, reference } from '../../plan/build.ts';
import type { Attribute, Expression, NamedExpression, WindowCall } from '../../plan/expression.ts';
import { expressionKey } from '../../plan/expression-key.ts';
import { childrenOf, mapChildren } from '../../plan/expression-tree.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { referencedColumns } from '../../plan/references.ts';
import { type BoundGenerator, generate } from '../calls/generator.ts';
import { containsWindow } from '../expressions/placement.ts';
import { withAddedColumns } from '../names/bound-relation.ts';
import { isNeverNull } from './named-column.ts';
import type { SelectList } from './select-list.ts';

/**
 * Builds the plan for a select list. Items, generators and window calls may use one another's results, and HAVING may
 * use items, so each is computed when something first needs it, and only once.
 */
export class Projection {
  private plan: LogicalPlan;
  private readonly list: SelectList;
  private readonly ids: IdSource;
  private readonly pendingItems: Set<NamedExpression>;
  private readonly pendingGenerators: Set<BoundGenerator>;
  private readonly windowColumns = new Map<string, Attribute>();

  constructor(input: LogicalPlan, list: SelectList, ids: IdSource) {
    this.plan = input;
    this.list = list;
    this.ids = ids;
    this.pendingItems = new Set(list.items);
    this.pendingGenerators = new Set(list.generators);
  }

  filter(condition: Expression): void {
    this.computeWhatIsUsedBy([condition]);
    this.plan = { kind: 'filter', input: this.plan, condition };
  }

  /** Gives the expressions with columns in place of their window calls. They may still use items. */
  computeWindows(expressions: readonly Expression[]): readonly Expression[] {
    if (!expressions.some(containsWindow)) return expressions;
    const calls: { attribute: Attribute; expression: WindowCall }[] = [];
    const extractInnermost = (node: Expression): Expression => {
      if (node.kind !== 'window' || childrenOf(node).some(containsWindow)) return mapChildren(node, extractInnermost);
      const key = expressionKey(node);
      let attribute = this.windowColumns.get(key);
      if (attribute === undefined) {
        attribute = this.ids.attribute(node.function.name, node.type);
        this.windowColumns.set(key, attribute);
        calls.push({ attribute, expression: node });
      }
      return reference(attribute);
    };
    const remaining = expressions.map(extractInnermost);
    this.computeWhatIsUsedBy(calls.map((call) => call.expression));
    if (calls.length > 0) this.plan = { kind: 'window', input: this.plan, calls };
    return this.computeWindows(remaining);
  }

  computeGenerators(): void {
    for (const generator of this.pendingGenerators) this.computeGenerator(generator);
  }

  /** Outputs `kept`, which are columns of the input, and then the items. */
  finish(kept: readonly Attribute[]): LogicalPlan {
    const { items } = this.list;
    this.computeGenerators();
    const expressions = this.lower(items.map((item) => item.expression));
    const outputs = items.map((item, index) => {
      if (!this.pendingItems.has(item)) return passThrough(item.attribute);
      const expression = expressions[index];
      return { attribute: { ...item.attribute, notNull: isNeverNull(expression) }, expression };
    });
    return { kind: 'project', input: this.plan, items: [...kept.map(passThrough), ...outputs] };
  }

  private lower(expressions: readonly Expression[]): readonly Expression[] {
    const lowered = this.computeWindows(expressions);
    this.computeWhatIsUsedBy(lowered);
    return lowered;
  }

  private computeWhatIsUsedBy(expressions: readonly Expression[]): void {
    const used = referencedColumns(expressions);
    const isUsed = ({ id }: Attribute): boolean => used.has(id);
    for (const generator of this.pendingGenerators) {
      if (generator.added.some(isUsed)) this.computeGenerator(generator);
    }
    const items = [...this.pendingItems].filter((item) => isUsed(item.attribute));
    if (items.length === 0) return;
    const lowered = this.lower(items.map((item) => item.expression));
    const added = items.flatMap((item, index) =>
      this.pendingItems.delete(item) ? [{ attribute: item.attribute, expression: lowered[index] }] : [],
    );
    this.plan = withAddedColumns(this.plan, added);
  }

  private computeGenerator(bound: BoundGenerator): void {
    this.pendingGenerators.delete(bound);
    const args = this.lower(bound.generator.args);
    this.plan = generate(this.plan, { ...bound, generator: { ...bound.generator, args } });
  }
}
