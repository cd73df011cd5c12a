import { randomUUID } from 'node:crypto';
import type { JavaScriptFunctionEntry } from '../../catalog/entries.ts';
import { udfOfEntry } from '../../catalog/javascript-functions.ts';
import { notImplemented, SqlError } from '../../errors/sql-error.ts';
import { Sandbox } from '../../functions/udf/index.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { DataType } from '../../types/data-type.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { checkSignature } from './function-definition.ts';

const JAVASCRIPT_NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

/** Checks the signature, and that the body is JavaScript. */
export async function defineJavaScriptFunction(
  statement: ast.CreateJavaScriptFunction,
  name: readonly string[],
  { env, execution }: StatementContext,
): Promise<JavaScriptFunctionEntry> {
  const { returns, source, deterministic = true, onNullInput, comment } = statement;
  checkSignature(statement, env);
  if (returns === undefined) throw new SqlError('INVALID_STATEMENT', 'A JavaScript function needs RETURNS and a type.');
  if (returns.kind === 'table') throw notImplemented('RETURNS TABLE for a JavaScript function');
  checkResultType(returns.type);
  const parameters = statement.parameters.map(readParameter);
  const entry = { id: randomUUID(), parameters, returns, source, deterministic, onNullInput, comment };
  const sandbox = await Sandbox.open(() => execution.checkCancelled());
  // A body can close its function early, and so run code here.
  execution.interruptibly(() => sandbox.compile(udfOfEntry(name, entry)));
  return entry;
}

function readParameter(parameter: ast.ColumnDefinition): JavaScriptFunctionEntry['parameters'][number] {
  const { name, type, comment, position } = parameter;
  if (parameter.default !== undefined) throw notImplemented('defaults for the parameters of a JavaScript function');
  if (JAVASCRIPT_NAME.test(name)) return { name, type, comment };
  throw new SqlError('INVALID_STATEMENT', `A JavaScript parameter cannot be named \`${name}\`.`, { position });
}

/** Nothing would check that a returned string is a `uuid`, say. Any number is a `numeric`. */
function checkResultType(type: DataType): void {
  if (type.kind === 'array') checkResultType(type.element);
  if (type.postgres === undefined || ['numeric', 'interval', 'varchar'].includes(type.postgres)) return;
  throw notImplemented(`a JavaScript function that returns ${type.postgres}`, { hint: 'Return text, and cast it.' });
}
