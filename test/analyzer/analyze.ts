import type { StatementParameters } from '../../src/analyzer/context.ts';
import { analyzeQuery } from '../../src/analyzer/index.ts';
import type { LiteralWatch } from '../../src/analyzer/literal-watch.ts';
import type { CatalogLookup } from '../../src/catalog/lookup.ts';
import { environmentUnder, TIME_ZONE_SETTING } from '../../src/catalog/stored-text.ts';
import { evaluateConstant } from '../../src/codegen/index.ts';
import { loadAllFunctions } from '../../src/functions/registry.ts';
import { parseQuery, parseSchema } from '../../src/parser/index.ts';
import { IdSource } from '../../src/plan/build.ts';
import type { LogicalPlan } from '../../src/plan/logical-plan.ts';
import { DATE, INT, STRING } from '../../src/types/data-type.ts';

await loadAllFunctions();

const env = environmentUnder({ [TIME_ZONE_SETTING]: 'UTC' }, { now: 0, user: 'ada', database: 'default' });

const SALES = [
  { name: 'amount', type: INT },
  { name: 'item', type: STRING },
  { name: 'day', type: DATE },
];

const catalog: CatalogLookup = {
  findRelation: ([name]) =>
    name === 'sales'
      ? { kind: 'memory', name: [name], schema: SALES, batches: [], statistics: { rowCount: 0, columns: [] } }
      : undefined,
  relationsBeside: () => ['sales'],
  findTemporaryFunction: () => undefined,
  findFunction: () => undefined,
  findVariable: () => undefined,
};

/** Analyzes a query that may read one table, `sales`. */
export function analyze(sql: string, parameters?: StatementParameters, literals?: LiteralWatch): LogicalPlan {
  const query = parseQuery(sql, env);
  literals?.watchQuery(query);
  return analyzeQuery(query, {
    env,
    catalog,
    parameters,
    literals,
    ids: new IdSource(),
    evaluate: evaluateConstant,
    parseSchema: (text) => parseSchema(text, env),
  });
}
