import { isErrorClass } from '../../../errors/error-classes.ts';
import type { Handler, HandlerCondition } from '../../ast/index.ts';
import { parseString } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { parseDottedName } from '../names.ts';
import { parseScriptStatement } from './control-flow.ts';
import type { ScriptScope } from './scope.ts';

const USER_DEFINED_SQLSTATE = '45000';
/** Classes 00, 01 and XX are success, warnings and internal errors. */
const HANDLEABLE_SQLSTATE = /^(?!00|01|XX)[A-Za-z\d]{5}$/;

export function atHandler(cursor: Cursor): boolean {
  return cursor.at('DECLARE', 'EXIT', 'HANDLER') || cursor.at('DECLARE', 'CONTINUE', 'HANDLER');
}

export function atConditionDeclaration(cursor: Cursor): boolean {
  let ahead = 2;
  while (cursor.peek(ahead).key === '.') ahead += 2;
  return cursor.peek(ahead).key === 'CONDITION';
}

export function parseConditionDeclaration(cursor: Cursor): { name: string; sqlState: string } {
  const position = cursor.next().start;
  const name = parseDottedName(cursor).join('.').toUpperCase();
  if (/\W/.test(name)) {
    const subclass = name.includes('.') ? 'QUALIFIED_CONDITION_NAME' : 'SPECIAL_CHARACTER_FOUND';
    const sentence = "A condition's name has only letters, digits and underscores.";
    throw cursor.error(`INVALID_ERROR_CONDITION_DECLARATION.${subclass}`, sentence, position);
  }
  cursor.expect('CONDITION');
  return { name, sqlState: cursor.accept('FOR', 'SQLSTATE') ? parseSqlState(cursor) : USER_DEFINED_SQLSTATE };
}

export function parseHandler(cursor: Cursor, scope: ScriptScope): Handler {
  const position = cursor.next().start;
  const action = cursor.expectChoice({ EXIT: 'exit', CONTINUE: 'continue' });
  if (action === 'continue' && !cursor.settings.continueHandlers) {
    const sentence = 'CONTINUE handlers need spark.sql.scripting.continueHandlerEnabled=true.';
    throw cursor.error('UNSUPPORTED_FEATURE.CONTINUE_EXCEPTION_HANDLER', sentence, position);
  }
  cursor.expect('HANDLER', 'FOR');
  const conditions = cursor.list(() => parseCondition(cursor, scope));
  const repeated = firstRepeated(conditions);
  if (repeated) {
    const errorClass = `INVALID_HANDLER_DECLARATION.DUPLICATE_${subclassOf(repeated)}_IN_HANDLER_DECLARATION` as const;
    throw cursor.error(errorClass, 'The handler lists a condition twice.', position);
  }
  if (conditions.some(isGeneral) && !conditions.every(isGeneral)) {
    const sentence = 'SQLEXCEPTION and NOT FOUND cannot share a handler with other conditions.';
    throw cursor.error('INVALID_HANDLER_DECLARATION.INVALID_CONDITION_COMBINATION', sentence, position);
  }
  return { position, action, conditions, body: parseScriptStatement(cursor, scope) };
}

export function checkDistinctHandlers(cursor: Cursor, handlers: readonly Handler[]): void {
  const repeated = firstRepeated(handlers.flatMap((handler) => handler.conditions));
  if (!repeated) return;
  const { position } = handlers[handlers.length - 1];
  throw cursor.error(
    `DUPLICATE_EXCEPTION_HANDLER.${subclassOf(repeated)}`,
    'Two handlers catch one condition.',
    position,
  );
}

function parseCondition(cursor: Cursor, scope: ScriptScope): HandlerCondition {
  const { position } = cursor;
  if (cursor.accept('SQLEXCEPTION')) return { kind: 'sqlException' };
  if (cursor.accept('NOT', 'FOUND')) return { kind: 'notFound' };
  if (cursor.accept('SQLSTATE')) return { kind: 'sqlState', sqlState: parseSqlState(cursor) };
  const name = parseDottedName(cursor).join('.').toUpperCase();
  const sqlState = scope.conditions.get(name);
  if (sqlState === undefined && !isErrorClass(name)) {
    throw cursor.error('INVALID_HANDLER_DECLARATION.CONDITION_NOT_FOUND', `No condition is named ${name}.`, position);
  }
  return { kind: 'named', name, sqlState };
}

function parseSqlState(cursor: Cursor): string {
  cursor.accept('VALUE');
  const { position } = cursor;
  const sqlState = parseString(cursor);
  if (HANDLEABLE_SQLSTATE.test(sqlState)) return sqlState.toUpperCase();
  throw cursor.error(
    'INVALID_SQLSTATE',
    'A SQLSTATE is five letters or digits, and starts with none of 00, 01 and XX.',
    position,
  );
}

function firstRepeated(conditions: readonly HandlerCondition[]): HandlerCondition | undefined {
  const seen = new Set<string>();
  for (const condition of conditions) {
    const key = JSON.stringify(condition);
    if (seen.has(key)) return condition;
    seen.add(key);
  }
  return undefined;
}

function isGeneral({ kind }: HandlerCondition): boolean {
  return kind === 'sqlException' || kind === 'notFound';
}

function subclassOf({ kind }: HandlerCondition): string {
  return kind === 'sqlState' ? 'SQLSTATE' : 'CONDITION';
}
