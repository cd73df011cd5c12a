import type { BoundParameters } from '../../analyzer/context.ts';
import { firstDuplicate } from '../../catalog/names.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import { inlineParameters, parseStatements } from '../../parser/index.ts';
import { literal } from '../../plan/build.ts';
import type { Literal } from '../../plan/expression.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import { INT, STRING } from '../../types/data-type.ts';
import { sameType, typeSql } from '../../types/type-names.ts';
import type { Action, Preparer } from '../statement/action.ts';
import { collectRows } from '../statement/run-plan.ts';
import { StatementContext } from '../statement/statement-context.ts';
import { selectOf } from '../statement/syntax-tree.ts';
import { hasSubquery } from './default-values.ts';
import { assignedVariables, assignment } from './variable.ts';

export async function executeImmediate(
  { sql, using, into }: ast.ExecuteImmediate,
  context: StatementContext,
  prepare: Preparer,
): Promise<Action> {
  const text = await statementText(sql, context);
  const targets = await assignedVariables(into, context);
  const values = await argumentValues(using, context);
  const action = await reportedAt(sql.position, async () => {
    const inlined = inlineParameters(text, context.env, (reference) =>
      constantOf(values[typeof reference === 'number' ? reference : using.map(argumentName).indexOf(reference)]),
    );
    const parsed = parseOne(inlined, context);
    const parameters = matchArguments(parsed, using, values, context);
    // The text sees the session's variables, and not those of a script around it.
    return prepare(
      parsed.statement,
      new StatementContext(context.execution, { parameters, dryRun: context.surroundings.dryRun }),
    );
  });
  if (targets.length === 0) return action;
  if (action.kind === 'query') return assignment(targets, action.plan, context);
  throw new SqlError('INVALID_STATEMENT_FOR_EXECUTE_INTO', 'INTO needs a query, and this statement is not one.');
}

async function statementText(sql: ast.Expression, context: StatementContext): Promise<string> {
  const [{ type, value }] = await evaluateAll([sql], context);
  if (type.kind !== 'string') {
    throw new SqlError(
      'INVALID_EXPR_TYPE_FOR_QUERY_EXECUTE_IMMEDIATE',
      `The statement to run is ${typeSql(type)}, not a string.`,
    );
  }
  if (value === null) throw new SqlError('NULL_QUERY_STRING_EXECUTE_IMMEDIATE', 'The statement to run is NULL.');
  return value as string;
}

async function argumentValues(using: readonly ast.Expression[], context: StatementContext): Promise<Literal[]> {
  if (using.some(hasSubquery))
    throw new SqlError('UNSUPPORTED_EXPR_FOR_PARAMETER', 'A value after USING cannot hold a subquery.');
  return using.length === 0 ? [] : evaluateAll(using, context);
}

async function evaluateAll(expressions: readonly ast.Expression[], context: StatementContext): Promise<Literal[]> {
  const plan = await context.analyzeQuery(
    selectOf(expressions.map((item) => (item.kind === 'alias' ? item.operand : item))),
  );
  const [row] = await collectRows(plan, context);
  return outputOf(plan).map(({ type }, index) => literal(row[index], type));
}

/** Plain strings and integers are the values that the grammar can want outside expressions. */
function constantOf(argument: Literal | undefined): string | number | undefined {
  if (argument === undefined || argument.value === null) return undefined;
  const isConstant = sameType(argument.type, STRING) || sameType(argument.type, INT);
  return isConstant ? (argument.value as string | number) : undefined;
}

function parseOne(text: string, { env }: StatementContext): ast.ParsedStatement {
  const [parsed, another] = parseStatements(text, env);
  if (parsed === undefined) throw new SqlError('PARSE_EMPTY_STATEMENT', 'The statement to run is empty.');
  if (another !== undefined)
    throw new SqlError('PARSE_SYNTAX_ERROR', 'EXECUTE IMMEDIATE runs one statement, not several.');
  if (parsed.statement.kind === 'compound') {
    throw new SqlError('SQL_SCRIPT_IN_EXECUTE_IMMEDIATE', 'EXECUTE IMMEDIATE cannot run a script.');
  }
  return parsed;
}

function matchArguments(
  { parameterNames }: ast.ParsedStatement,
  using: readonly ast.Expression[],
  values: readonly Literal[],
  { env }: StatementContext,
): BoundParameters {
  if (parameterNames.length === 0) return { kind: 'bound', positional: values, named: new Map() };
  const names = using.map(argumentName);
  const duplicate = firstDuplicate(names, env);
  if (duplicate !== undefined) {
    throw new SqlError('EXEC_IMMEDIATE_DUPLICATE_ARGUMENT_ALIASES', `Two values after USING are named ${duplicate}.`);
  }
  return { kind: 'bound', positional: [], named: new Map(names.map((name, index) => [name, values[index]])) };
}

function argumentName(argument: ast.Expression): string {
  if (argument.kind === 'alias') return argument.name;
  if (argument.kind === 'column') return argument.parts[argument.parts.length - 1];
  throw new SqlError(
    'ALL_PARAMETERS_MUST_BE_NAMED',
    'The statement has named markers, so each value needs AS and a name.',
  );
}

/** A position in the inner text means nothing in the text that the client sent. */
async function reportedAt<T>(position: number, action: () => Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (thrown) {
    if (thrown instanceof SqlError) thrown.position = position;
    throw thrown;
  }
}
