import type { VariableEntry } from '../../catalog/entries.ts';
import { firstDuplicate, foldName, quoteName, sessionVariableName } from '../../catalog/names.ts';
import { withEntry } from '../../catalog/session-state.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { withoutLengths } from '../../functions/coercion/cast-to.ts';
import { explicitCast, storeAssign } from '../../functions/coercion/index.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import { type DataType, VOID } from '../../types/data-type.ts';
import type { Row, Value } from '../../types/value.ts';
import { type Action, effect } from '../statement/action.ts';
import { collectRows, projectColumns } from '../statement/run-plan.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { selectOf } from '../statement/syntax-tree.ts';
import { analyzeWithDefaults, checkNoSubquery } from './default-values.ts';

const SESSION_QUALIFIER = ['system', 'session'];

export async function declareVariable(statement: ast.DeclareVariable, context: StatementContext): Promise<void> {
  const names = await Promise.all(
    statement.names.map(async (name) => newVariableName(await context.partsOf(name), context)),
  );
  const duplicate = firstDuplicate(names, context.env);
  if (duplicate !== undefined) {
    throw new SqlError('DUPLICATE_VARIABLE_NAME_INSIDE_DECLARE', `${quoteName([duplicate])} is declared twice.`);
  }
  const { locals } = context.surroundings;
  const existing = names.find((name) => (locals?.variables ?? context.session.variables).has(name));
  if (existing !== undefined && !statement.replace) {
    throw new SqlError('VARIABLE_ALREADY_EXISTS', `A variable named ${quoteName([existing])} exists.`);
  }
  const initial = { ...(await initialValue(statement, context)), defaultText: statement.default?.text };
  for (const name of names) {
    if (locals === undefined) storeInSession(name, { ...initial, name: [...SESSION_QUALIFIER, name] }, context);
    else locals.declare(name, initial);
  }
}

export async function setVariable({ names, source }: ast.SetVariable, context: StatementContext): Promise<Action> {
  const targets = await assignedVariables(names, context);
  const query =
    source.kind === 'query' ? source.query : selectOf(source.values.map((value, at) => asItem(value, targets[at])));
  return assignment(targets, await analyzeWithDefaults(query, targets, context), context);
}

export async function dropVariable({ name, ifExists }: ast.DropVariable, context: StatementContext): Promise<void> {
  if (context.surroundings.locals !== undefined) {
    throw new SqlError('UNSUPPORTED_FEATURE.SQL_SCRIPTING_DROP_TEMPORARY_VARIABLE', 'A script cannot drop a variable.');
  }
  const parts = await context.partsOf(name);
  const key = sessionVariableName(parts, context.env);
  if (key === undefined) throw unresolvedVariable(parts);
  if (context.session.variables.has(key)) storeInSession(key, undefined, context);
  else if (!ifExists) throw new SqlError('VARIABLE_NOT_FOUND', `There is no variable named ${quoteName(parts)}.`);
}

export async function assignedVariables(
  names: readonly ast.ObjectName[],
  context: StatementContext,
): Promise<VariableEntry[]> {
  const targets: VariableEntry[] = [];
  for (const name of names) {
    const parts = await context.partsOf(name);
    const variable = await context.lookUp((lookup) => lookup.findVariable(parts));
    if (variable === undefined) throw unresolvedVariable(parts);
    if (targets.includes(variable))
      throw new SqlError('DUPLICATE_ASSIGNMENTS', `${quoteName(parts)} is assigned twice.`);
    targets.push(variable);
  }
  return targets;
}

/** Assigns the one row of a query to variables: NULLs where it has none. */
export function assignment(targets: readonly VariableEntry[], query: LogicalPlan, context: StatementContext): Action {
  const width = outputOf(query).length;
  if (width !== targets.length) {
    throw new SqlError(
      'ASSIGNMENT_ARITY_MISMATCH',
      `${width} values cannot be assigned to ${targets.length} variables.`,
    );
  }
  const plan = converted(
    query,
    targets.map(({ type }) => type),
    context,
  );
  return effect('SET', async () => {
    const row = await onlyRow(plan, context);
    for (const [index, target] of targets.entries()) {
      const variable = { ...target, value: row?.[index] ?? null };
      if (context.surroundings.locals?.replace(target, variable)) continue;
      storeInSession(target.name[SESSION_QUALIFIER.length], variable, context);
    }
  });
}

/** A computed value takes its variable's name, so the assignments after it see it as a lateral column alias. */
function asItem(operand: ast.Expression, { name }: VariableEntry): ast.Expression {
  return operand.kind === 'column'
    ? operand
    : { kind: 'alias', position: operand.position, operand, name: name[name.length - 1] };
}

async function initialValue(
  { type, default: initial }: ast.DeclareVariable,
  context: StatementContext,
): Promise<{ type: DataType; value: Value }> {
  if (initial === undefined) return { type: withoutLengths(type ?? VOID), value: null };
  checkNoSubquery(initial.tree);
  const query = await context.analyzeQuery(selectOf([initial.tree]));
  const declared = type ?? outputOf(query)[0].type;
  const row = await onlyRow(converted(query, [declared], context), context);
  return { type: withoutLengths(declared), value: row?.[0] ?? null };
}

/** Variables are assigned as ANSI mode casts, whatever the session's mode. */
function converted(query: LogicalPlan, types: readonly DataType[], context: StatementContext): LogicalPlan {
  const env = { ...context.env, ansi: true };
  return projectColumns(query, context, (columns) =>
    columns.map((column, index) =>
      storeAssign(explicitCast(column, withoutLengths(types[index]), env), types[index], env, 'the variable'),
    ),
  );
}

async function onlyRow(input: LogicalPlan, context: StatementContext): Promise<Row | undefined> {
  const [row, another] = await collectRows({ kind: 'limit', input, count: 2, offset: 0 }, context);
  if (another !== undefined)
    throw new SqlError('ROW_SUBQUERY_TOO_MANY_ROWS', 'The query for variables gave several rows.');
  return row;
}

function newVariableName(parts: readonly string[], { surroundings, env }: StatementContext): string {
  if (surroundings.locals === undefined) {
    const name = sessionVariableName(parts, env);
    if (name === undefined) throw unresolvedVariable(parts);
    return name;
  }
  if (parts.length === 1) return foldName(parts[0], env);
  const sentence = `A script's variable takes no qualifier, so it cannot be named ${quoteName(parts)}.`;
  throw new SqlError('INVALID_VARIABLE_DECLARATION.QUALIFIED_LOCAL_VARIABLE', sentence);
}

function storeInSession(name: string, variable: VariableEntry | undefined, { execution }: StatementContext): void {
  execution.updateSession({ variables: withEntry(execution.session.variables, name, variable) });
}

function unresolvedVariable(parts: readonly string[]): SqlError {
  return new SqlError('UNRESOLVED_VARIABLE', `${quoteName(parts)} does not name a variable.`);
}
