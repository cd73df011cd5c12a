import { analyzeQuery } from '../../src/analyzer/index.ts';
import type { CatalogLookup, CatalogRelation } from '../../src/catalog/lookup.ts';
import { evaluateConstant } from '../../src/codegen/index.ts';
import { loadAllFunctions } from '../../src/functions/registry.ts';
import { optimizeWithReport } from '../../src/optimizer/index.ts';
import { parseQuery, parseSchema } from '../../src/parser/index.ts';
import { IdSource } from '../../src/plan/build.ts';
import { explainLogicalPlan } from '../../src/plan/explain/index.ts';
import type { LogicalPlan } from '../../src/plan/logical-plan.ts';
import { inputsOf } from '../../src/plan/plan-tree.ts';
import { INT } from '../../src/types/data-type.ts';
import type { Environment, Settings } from '../../src/types/environment.ts';

await loadAllFunctions();

/** Each table's rows, and its INT columns with the greatest value of each. All start at 1. */
const TABLES: Record<string, readonly [rows: number, columns: Record<string, number>]> = {
  t: [1000, { a: 1000, b: 100, c: 10 }],
  u: [1000, { x: 1000, y: 100, z: 10 }],
  sales: [10_000_000, { s_day: 1000, s_item: 50_000, s_store: 100, s_units: 20 }],
  days: [1000, { day: 1000, week: 143 }],
  items: [50_000, { item: 50_000, brand: 5000 }],
  stores: [100, { store: 100, city: 2 }],
};

export interface Optimized {
  readonly plan: LogicalPlan;
  readonly firedRules: readonly string[];
  /** The plan as EXPLAIN shows it, without the column ids. */
  readonly text: string;
}

/** Optimizes a query over tables that have statistics and no files. Every step is validated. */
export function optimized(sql: string, overrides: Settings = {}): Optimized {
  const settings = { 'firesteel.optimizer.validatePlans': 'true', ...overrides };
  const env = {
    ansi: true,
    timeZone: 'UTC',
    caseSensitive: false,
    settings,
    now: 0,
    user: 'test',
    database: 'default',
  };
  const catalog: CatalogLookup = {
    findRelation: ([name]) => relationNamed(name, env),
    findTemporaryFunction: () => undefined,
    findFunction: () => undefined,
    findVariable: () => undefined,
  };
  const context = {
    env,
    catalog,
    ids: new IdSource(),
    evaluate: evaluateConstant,
    parseSchema: (text: string) => parseSchema(text, env),
  };
  const report = optimizeWithReport(analyzeQuery(parseQuery(sql, env), context), context);
  return { ...report, text: explainLogicalPlan(report.plan).replace(/#\d+/g, '') };
}

export function nodesOf(plan: LogicalPlan): LogicalPlan[] {
  return [plan, ...inputsOf(plan).flatMap(nodesOf)];
}

/** The joins alone, as `((a inner b) semi c)`. The sides of an inner join are in alphabetical order. */
export function joinShape(plan: LogicalPlan): string {
  if (plan.kind === 'scan') return plan.name;
  const inputs = inputsOf(plan).map(joinShape);
  if (plan.kind !== 'join') return inputs.join(' & ') || plan.kind;
  return `(${(plan.joinType === 'inner' ? inputs.sort() : inputs).join(` ${plan.joinType} `)})`;
}

function relationNamed(name: string, env: Environment): CatalogRelation | undefined {
  if (!Object.hasOwn(TABLES, name)) return undefined;
  const [rowCount, columns] = TABLES[name];
  const schema = Object.keys(columns).map((column) => ({ name: column, type: INT }));
  const statistics = { rowCount, columns: Object.values(columns).map((max) => ({ min: 1, max })) };
  const files = { format: 'parquet', options: {}, schema, partitionColumnCount: 0, files: [], statistics, env };
  return { kind: 'files', name: [name], files };
}
