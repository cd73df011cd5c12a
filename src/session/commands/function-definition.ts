import { randomUUID } from 'node:crypto';
import { analyzeExpression, analyzeFunctionBody } from '../../analyzer/index.ts';
import type { FunctionEntry } from '../../catalog/entries.ts';
import { isJavaScript } from '../../catalog/javascript-functions.ts';
import type { FunctionParameter, FunctionResult } from '../../catalog/lookup.ts';
import { firstDuplicate, quoteName } from '../../catalog/names.ts';
import { storeText } from '../../catalog/stored-text.ts';
import { Usage } from '../../catalog/usage.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { hasLengths } from '../../functions/coercion/cast-to.ts';
import { explicitCast } from '../../functions/coercion/index.ts';
import type * as ast from '../../parser/ast/index.ts';
import { reference } from '../../plan/build.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { inputsOf, outputOf } from '../../plan/plan-tree.ts';
import type { Field } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { fieldsOf } from '../statement/action.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { selectOf } from '../statement/syntax-tree.ts';
import { hasSubquery } from './default-values.ts';
import { checkNoParameterMarkers, checkNoTemporaryObjects } from './stored-sql.ts';

/** Analyzes a function's body once, to check it and to learn what it returns. */
export async function defineSqlFunction(
  statement: ast.CreateSqlFunction,
  name: readonly string[],
  replaced: FunctionEntry | undefined,
  context: StatementContext,
): Promise<FunctionEntry> {
  const { body, comment } = statement;
  const usage = new Usage();
  checkSignature(statement, context.env);
  checkNoParameterMarkers(body.tree);
  const parameters = await readParameters(statement.parameters, usage, context);
  const query = bodyAsQuery(statement);
  const options = { usage, ignoreCaches: true };
  const plan = await context.analyze((analysis) => analyzeFunctionBody(query, { name, parameters }, analysis), options);
  if (body.kind === 'expression' && !isRowByRow(plan)) {
    throw functionError(
      'CANNOT_CONTAIN_COMPLEX_FUNCTIONS',
      'An expression after RETURN cannot aggregate, use a window or generate rows.',
    );
  }
  const returns = resultOf(statement, plan, context.env);
  if (replaced !== undefined && usage.functions.has(replaced)) {
    throw new SqlError('CYCLIC_FUNCTION_REFERENCE', `The function ${quoteName(name)} would call itself.`);
  }
  if (!statement.temporary) checkNoTemporaryObjects(name, usage);
  const readsData = checkDataAccess(statement, usage);
  return {
    id: randomUUID(),
    parameters,
    returns,
    body: storeText(body.text, context.env, usage),
    bodyKind: body.kind,
    readsData,
    comment,
  };
}

export function checkSignature({ parameters, returns }: ast.CreateFunction, env: Environment): void {
  const columns = (returns?.kind === 'table' && returns.columns) || [];
  const parameter = firstDuplicate(
    parameters.map(({ name }) => name),
    env,
  );
  if (parameter !== undefined)
    throw new SqlError('DUPLICATE_ROUTINE_PARAMETER_NAMES', `Two parameters are named ${parameter}.`);
  const column = firstDuplicate(
    columns.map(({ name }) => name),
    env,
  );
  if (column !== undefined)
    throw new SqlError('DUPLICATE_ROUTINE_RETURNS_COLUMNS', `Two result columns are named ${column}.`);
  const declared: readonly Omit<Field, 'name'>[] = [
    ...parameters,
    ...(returns?.kind === 'scalar' ? [returns] : columns),
  ];
  if (declared.some(({ notNull }) => notNull)) {
    throw functionError('NOT_NULL_ON_FUNCTION_PARAMETERS', 'Parameters and result columns cannot be NOT NULL.');
  }
  if (declared.some(({ type }) => hasLengths(type))) {
    throw new SqlError(
      'UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING',
      'A function takes and returns STRING, and not CHAR or VARCHAR.',
    );
  }
  if (parameters.some((each, index) => each.default === undefined && parameters[index - 1]?.default !== undefined)) {
    throw functionError(
      'NOT_A_VALID_DEFAULT_PARAMETER_POSITION',
      'Each parameter after one with a default needs one too.',
    );
  }
}

async function readParameters(
  definitions: readonly ast.ColumnDefinition[],
  usage: Usage,
  context: StatementContext,
): Promise<FunctionParameter[]> {
  for (const { name, type, default: fallback } of definitions) {
    if (fallback === undefined) continue;
    if (hasSubquery(fallback.tree)) {
      throw functionError(
        'NOT_A_VALID_DEFAULT_EXPRESSION',
        `The default of the parameter ${name} cannot hold a subquery.`,
      );
    }
    await context.analyze((analysis) => explicitCast(analyzeExpression(fallback.tree, analysis), type, analysis.env), {
      usage,
    });
  }
  return definitions.map(({ name, type, comment, default: fallback }) => ({
    name,
    type,
    comment,
    defaultText: fallback?.text,
  }));
}

function bodyAsQuery({ body, returns }: ast.CreateSqlFunction): ast.Relation {
  if (returns?.kind === 'table') {
    if (body.kind === 'query') return body.tree;
    throw functionError(
      'SQL_TABLE_UDF_BODY_MUST_BE_A_QUERY',
      'A function that returns a table needs a query after RETURN.',
    );
  }
  if (body.kind === 'expression') return selectOf([body.tree]);
  return selectOf([{ kind: 'scalarSubquery', position: body.tree.position, query: body.tree }]);
}

function isRowByRow(plan: LogicalPlan): boolean {
  if (plan.kind === 'with') return isRowByRow(plan.body);
  return !['aggregate', 'window', 'generate'].includes(plan.kind) && inputsOf(plan).every(isRowByRow);
}

function resultOf({ returns }: ast.CreateSqlFunction, plan: LogicalPlan, env: Environment): FunctionResult {
  const output = outputOf(plan);
  if (returns === undefined) return { kind: 'scalar', type: output[0].type };
  const declared = returns.kind === 'scalar' ? [returns] : (returns.columns ?? output);
  if (declared.length !== output.length) {
    throw functionError(
      'RETURN_COLUMN_COUNT_MISMATCH',
      `RETURNS has ${declared.length} columns, and the query has ${output.length}.`,
    );
  }
  for (const [index, { type }] of declared.entries()) explicitCast(reference(output[index]), type, env);
  return returns.kind === 'scalar' ? returns : { kind: 'table', columns: returns.columns ?? fieldsOf(plan) };
}

/** Whether the function counts as reading tables. */
function checkDataAccess({ dataAccess }: ast.CreateSqlFunction, usage: Usage): boolean {
  const readsData =
    usage.relations.size > 0 || [...usage.functions].some((called) => !isJavaScript(called) && called.readsData);
  if (readsData && dataAccess === 'containsSql') {
    throw new SqlError('INVALID_SQL_FUNCTION_DATA_ACCESS', 'The function reads data, so it must say READS SQL DATA.');
  }
  return readsData || dataAccess === 'readsSqlData';
}

function functionError(subclass: string, sentence: string): SqlError {
  return new SqlError(`USER_DEFINED_FUNCTIONS.${subclass}`, sentence);
}
