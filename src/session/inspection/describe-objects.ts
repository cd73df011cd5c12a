import { CATALOG_NAME } from '../../catalog/catalog.ts';
import type { CatalogFunction } from '../../catalog/lookup.ts';
import { locationUri } from '../../catalog/paths.ts';
import { withoutLengths } from '../../functions/coercion/cast-to.ts';
import type { FunctionDefinition } from '../../functions/definition.ts';
import { toParameter } from '../../functions/parameters.ts';
import { findFunction } from '../../functions/registry.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { Field } from '../../types/data-type.ts';
import { typeSql } from '../../types/type-names.ts';
import { unresolvedFunction } from '../commands/function.ts';
import { databaseNamed, requireDatabase } from '../commands/targets.ts';
import { type Action, declaredFieldsOf, listing } from '../statement/action.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { columnRow, DESCRIBE_COLUMNS, INFO_COLUMNS } from './describe-table.ts';
import { shownProperties } from './redaction.ts';

export async function describeQuery({ query }: ast.DescribeQuery, context: StatementContext): Promise<Action> {
  const plan = await context.analyzeQuery(query, { ignoreCaches: true });
  return listing(DESCRIBE_COLUMNS, () =>
    declaredFieldsOf(plan).map((field) => columnRow({ ...field, type: withoutLengths(field.type) })),
  );
}

export async function describeDatabase(
  { name, extended }: ast.DescribeObject,
  context: StatementContext,
): Promise<Action> {
  const database = requireDatabase(await databaseNamed(name, context), context.catalog);
  const properties = shownProperties(database.properties).map((pair) => `(${pair.join(',')})`);
  const rows = [
    ['Catalog Name', CATALOG_NAME],
    ['Namespace Name', database.name],
    ['Comment', database.comment ?? ''],
    ...(database.collation === undefined ? [] : [['Collation', database.collation]]),
    ['Location', locationUri(database.location)],
    ['Owner', database.owner],
    ...(extended ? [['Properties', properties.length === 0 ? '' : `(${properties.join(', ')})`]] : []),
  ];
  return listing(INFO_COLUMNS, () => rows);
}

export async function describeFunction(
  { name, extended }: ast.DescribeObject,
  context: StatementContext,
): Promise<Action> {
  const parts = await context.partsOf(name);
  const lines = await context.lookUp((lookup) => {
    const temporary = lookup.findTemporaryFunction(parts);
    const builtIn = parts.length === 1 ? findFunction(parts[0].toLowerCase()) : undefined;
    if (temporary === undefined && builtIn?.summary !== undefined)
      return builtInLines(parts[0].toLowerCase(), builtIn, extended);
    const found = temporary ?? lookup.findFunction(parts);
    if (found === undefined) throw unresolvedFunction(parts);
    return userFunctionLines(found, extended);
  });
  return listing(['function_desc'], () => lines.map((line) => [line]));
}

function builtInLines(name: string, { parameters, summary, example }: FunctionDefinition, extended: boolean): string[] {
  const written = Object.entries(parameters).map(([parameter, spec]) => {
    const { optional, repeatsAtLeast } = toParameter(spec);
    if (repeatsAtLeast !== undefined) return `${parameter}, ...`;
    return optional ? `[${parameter}]` : parameter;
  });
  const lines = [`Function: ${name}`, 'Class: built-in', `Usage: ${name}(${written.join(', ')}) - ${summary}`];
  if (!extended || example === undefined) return lines;
  return [
    ...lines,
    `Extended Usage:\n    Examples:\n      > ${example[0]};\n       ${example[1].replaceAll('\n', '\n       ')}`,
  ];
}

function userFunctionLines(found: CatalogFunction, extended: boolean): string[] {
  if (found.kind === 'udf') {
    const { name, argTypes, returnType, code } = found.definition;
    const parameters = argTypes.map(
      (type, index) => ('body' in code ? `${code.parameters[index]} ` : '') + typeSql(type),
    );
    const usage = `${name.split('.').at(-1)}(${parameters.join(', ')}) RETURNS ${typeSql(returnType)}`;
    const body = extended && 'body' in code ? [`Body: ${code.body}`] : [];
    return [`Function: ${name}`, 'Class: JavaScript function', `Usage: ${usage}`, ...body];
  }
  const { name, parameters, returns, body } = found;
  const result = returns.kind === 'scalar' ? typeSql(returns.type) : `TABLE (${fieldList(returns.columns)})`;
  const usage = `${name.at(-1)}(${fieldList(parameters)}) RETURNS ${result}`;
  return [
    `Function: ${name.join('.')}`,
    'Class: SQL function',
    `Usage: ${usage}`,
    ...(extended ? [`Body: ${body.text}`] : []),
  ];
}

function fieldList(fields: readonly Field[]): string {
  return fields.map(({ name, type }) => `${name} ${typeSql(type)}`).join(', ');
}
