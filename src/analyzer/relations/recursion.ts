import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { Aggregate, LogicalPlan, Recursion } from '../../plan/logical-plan.ts';
import { inputsOf, outputOf } from '../../plan/plan-tree.ts';
import type { Environment } from '../../types/environment.ts';
import { sameType, typeSql } from '../../types/type-names.ts';
import { visitDeep } from '../finishing/plan-rewriting.ts';
import { type BoundRelation, planOf, relationOf } from '../names/bound-relation.ts';
import type { QueryContext, VisibleCommonTable } from '../query-context.ts';
import { withColumnAliases } from './aliased.ts';
import { bindRelation } from './bind-relation.ts';
import { castColumns } from './cast-columns.ts';
import { sharedScan, withCommonTables } from './common-tables.ts';
import { commonColumnTypes } from './set-operation.ts';

/** A CTE under WITH RECURSIVE. It is a recursion if it is `anchor UNION ALL step`, and only its step mentions it. */
export function bindPossiblyRecursive(table: ast.CommonTable, around: QueryContext): BoundRelation {
  const { name, columns } = table;
  const { ids } = around.context;
  const sharedId = ids.next();
  let previousRound: BoundRelation | undefined;
  const self: VisibleCommonTable = {
    name,
    mention: () => {
      if (previousRound === undefined) throw notRecursiveForm(name);
      const nullable = previousRound.columns.map(({ attribute }) => ({ ...attribute, notNull: false }));
      return relationOf(sharedScan(sharedId, name, nullable, ids), [name]);
    },
  };
  const { body, query } = enterDefinition(table.query, { ...around, commonTables: [...around.commonTables, self] });
  if (body.kind !== 'setOperation' || body.operator !== 'union') {
    return withColumnAliases(bindRelation(body, query), columns);
  }

  const anchors = body.inputs.slice(0, -1);
  const anchor = withColumnAliases(
    bindRelation(anchors.length === 1 ? anchors[0] : { ...body, inputs: anchors }, query),
    columns,
  );
  previousRound = anchor;
  const step = planOf(bindRelation(body.inputs[anchors.length], query));
  if (!reads(step, sharedId)) return withColumnAliases(bindRelation(body, query), columns);
  if (!body.all) {
    throw new SqlError('UNION_NOT_SUPPORTED_IN_RECURSIVE_CTE', `The recursive CTE \`${name}\` needs UNION ALL.`);
  }
  checkPlaceOfMentions(step, sharedId, name);
  return relationOf(recursion(table, sharedId, planOf(anchor), step, query));
}

/** Steps inside the parentheses and the WITH clauses around a definition. */
function enterDefinition(body: ast.Relation, query: QueryContext): { body: ast.Relation; query: QueryContext } {
  return body.kind === 'with' ? enterDefinition(body.input, withCommonTables(body, query)) : { body, query };
}

function recursion(
  table: ast.CommonTable,
  sharedId: number,
  anchor: LogicalPlan,
  step: LogicalPlan,
  { context, unlimitedRecursion }: QueryContext,
): Recursion {
  const types = commonColumnTypes([anchor, step], 'UNION', context);
  const output = outputOf(anchor).map(({ name, type }, index) => {
    if (sameType(type, types[index])) return context.ids.attribute(name, type);
    const sentence = `\`${name}\` starts as ${typeSql(type)}, which cannot hold the ${typeSql(types[index])} of the next round.`;
    throw new SqlError('CANNOT_MERGE_INCOMPATIBLE_DATA_TYPE', sentence, { hint: 'Cast it in the first query.' });
  });
  const maxLevels = table.maxDepth ?? limitSetting(context.env, 'spark.sql.cteRecursionLevelLimit', 100);
  const maxRows = unlimitedRecursion
    ? Infinity
    : limitSetting(context.env, 'spark.sql.cteRecursionRowLimit', 1_000_000);
  return { kind: 'recursion', sharedId, anchor, step: castColumns(step, types, context), output, maxLevels, maxRows };
}

function limitSetting({ settings }: Environment, name: string, fallback: number): number {
  const limit = Number(settings[name] ?? fallback);
  return limit < 0 ? Infinity : limit;
}

function reads(plan: LogicalPlan, sharedId: number): boolean {
  let found = false;
  visitDeep(plan, (node) => {
    found ||= node.kind === 'sharedScan' && node.sharedId === sharedId;
  });
  return found;
}

function checkPlaceOfMentions(plan: LogicalPlan, sharedId: number, name: string): void {
  if (inputsNeededWhole(plan).some((input) => reads(input, sharedId))) {
    const places = 'under an aggregate, a window or a sort, or on the side of a join that may have no match';
    throw new SqlError('INVALID_RECURSIVE_REFERENCE.PLACE', `\`${name}\` cannot mention itself ${places}.`);
  }
  for (const input of inputsOf(plan)) checkPlaceOfMentions(input, sharedId, name);
}

/** The inputs for which one round's rows would give another answer than all the rows. */
function inputsNeededWhole(plan: LogicalPlan): LogicalPlan[] {
  if (plan.kind === 'aggregate' && isDistinct(plan)) return [];
  if (plan.kind === 'aggregate' || plan.kind === 'window' || plan.kind === 'sort') return [plan.input];
  if (plan.kind !== 'join' || plan.joinType === 'inner') return [];
  if (plan.joinType === 'full') return [plan.left, plan.right];
  return [plan.joinType === 'right' ? plan.left : plan.right];
}

/** DISTINCT is allowed, and applies to each round by itself. */
function isDistinct({ input, keys, aggregates }: Aggregate): boolean {
  const isOverResult = input.kind === 'project' || input.kind === 'union';
  return isOverResult && aggregates.length === 0 && keys.length === outputOf(input).length;
}

function notRecursiveForm(name: string): SqlError {
  const sentence = `\`${name}\` must be a UNION ALL in which only the last query mentions \`${name}\`.`;
  return new SqlError('INVALID_RECURSIVE_CTE', sentence);
}
