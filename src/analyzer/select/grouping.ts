import { SqlError } from '../../errors/sql-error.ts';
import type { BindContext } from '../../functions/definition.ts';
import { labelOf } from '../../functions/text/expression-label.ts';
import { passThrough, reference } from '../../plan/build.ts';
import type {
  AggregateCall,
  Attribute,
  ColumnId,
  ColumnReference,
  Expression,
  NamedExpression,
  Subquery,
} from '../../plan/expression.ts';
import { mapChildren } from '../../plan/expression-tree.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import { idsOf, outerReferences } from '../../plan/references.ts';
import { groupingFunctionWithoutSets, isGroupingFunction } from '../expressions/placement.ts';
import { substituteDeep } from '../finishing/plan-rewriting.ts';
import { GroupingSets } from './grouping-sets.ts';
import { matchingKey } from './matching-key.ts';
import { namedColumn } from './named-column.ts';

export interface GroupingKeys {
  readonly keys: readonly Expression[];
  /** For ROLLUP, CUBE and GROUPING SETS: the keys of each set, which are among `keys`. */
  readonly sets?: readonly (readonly Expression[])[];
}

/** The aggregation of one SELECT. It collects the aggregates of the expressions that are rewritten to read from it. */
export class Grouping {
  private readonly input: LogicalPlan;
  private readonly inputIds: ReadonlySet<ColumnId>;
  private readonly context: BindContext;
  private readonly keys = new Map<string, NamedExpression>();
  private readonly keyKinds: ReadonlySet<Expression['kind']>;
  private readonly sets: GroupingSets | undefined;
  private readonly aggregates = new Map<string, { attribute: Attribute; expression: AggregateCall }>();

  constructor(input: LogicalPlan, { keys, sets }: GroupingKeys, context: BindContext) {
    this.input = input;
    this.inputIds = idsOf(outputOf(input));
    this.context = context;
    this.keyKinds = new Set(keys.map((key) => key.kind));
    for (const key of keys) {
      const text = matchingKey(key);
      if (!this.keys.has(text)) this.keys.set(text, this.keyColumn(key, sets !== undefined));
    }
    this.sets = sets && new GroupingSets([...this.keys.values()], sets, context);
  }

  get keyExpressions(): Expression[] {
    return [...this.keys.values()].map((key) => key.expression);
  }

  /** Puts the aggregation's columns in place of keys and aggregates. Any other use of an input column is an error. */
  rewrite(expression: Expression, ungrouped = (column: ColumnReference) => this.notGrouped(column)): Expression {
    const replace = (node: Expression): Expression => {
      // A constant inside an expression has nothing to do with an equal constant in GROUP BY.
      const key = node.kind === 'literal' && node !== expression ? undefined : this.findKey(node);
      if (key !== undefined) return reference(key);
      if (node.kind === 'aggregate') return this.valueOf(node);
      if (node.kind === 'column' && this.inputIds.has(node.id)) throw ungrouped(node);
      const rewritten = mapChildren(node, replace);
      return rewritten.kind === 'subquery' ? this.correlateToKeys(rewritten, replace) : rewritten;
    };
    return replace(expression);
  }

  plan(): LogicalPlan {
    const aggregates = [...this.aggregates.values()];
    if (this.sets === undefined)
      return { kind: 'aggregate', input: this.input, keys: [...this.keys.values()], aggregates };
    const input = this.sets.expand(this.input);
    return { kind: 'aggregate', input, keys: input.added.map(passThrough), aggregates };
  }

  /** A key that is a column keeps its id, unless some grouping set may replace its value by NULL. */
  private keyColumn(key: Expression, inSets: boolean): NamedExpression {
    const { ids } = this.context;
    if (inSets) return ids.named(labelOf(key), key);
    if (key.kind !== 'column' || !this.inputIds.has(key.id)) return namedColumn(labelOf(key), key, ids);
    const { id, name, type, notNull } = key;
    return passThrough({ id, name, type, notNull });
  }

  private findKey(node: Expression): Attribute | undefined {
    return this.keyKinds.has(node.kind) ? this.keys.get(matchingKey(node))?.attribute : undefined;
  }

  private valueOf(call: AggregateCall): Expression {
    if (isGroupingFunction(call)) {
      if (this.sets === undefined) throw groupingFunctionWithoutSets();
      return this.sets.valueOf(call);
    }
    const text = matchingKey(call);
    let aggregate = this.aggregates.get(text);
    if (aggregate === undefined) {
      aggregate = { attribute: namedColumn(labelOf(call), call, this.context.ids).attribute, expression: call };
      this.aggregates.set(text, aggregate);
    }
    return reference(aggregate.attribute);
  }

  private correlateToKeys(subquery: Subquery, replace: (column: Expression) => Expression): Subquery {
    const columns = [...outerReferences(subquery.plan).values()].filter(({ id }) => this.inputIds.has(id));
    const replacements = new Map(columns.map((column) => [column.id, replace(column)]));
    return this.sets && replacements.size > 0
      ? { ...subquery, plan: substituteDeep(subquery.plan, replacements) }
      : subquery;
  }

  private notGrouped({ name }: ColumnReference): SqlError {
    const hint = `Add it to GROUP BY, or use an aggregate such as any_value(${name}).`;
    if (this.keys.size === 0 && this.sets === undefined) {
      return new SqlError('MISSING_GROUP_BY', `The query aggregates all rows, so \`${name}\` has no one value.`, {
        hint,
      });
    }
    return new SqlError('MISSING_AGGREGATION', `\`${name}\` is neither a grouping key nor aggregated.`, { hint });
  }
}
