import type { Compound, DeclareVariable, Handler, ScriptStatement } from '../../ast/index.ts';
import type { Cursor } from '../cursor.ts';
import { parseDeclare } from '../statements/variables.ts';
import { parseScriptStatement } from './control-flow.ts';
import {
  atConditionDeclaration,
  atHandler,
  checkDistinctHandlers,
  parseConditionDeclaration,
  parseHandler,
} from './handlers.ts';
import { OUTERMOST_SCOPE, parseEndLabel, type ScriptScope, withLabel } from './scope.ts';

export function parseScript(cursor: Cursor): Compound {
  const { position } = cursor;
  cursor.context.inScript = true;
  const script = parseCompound(cursor, OUTERMOST_SCOPE, undefined);
  if (cursor.markers.count > 0) {
    const errorClass = 'UNSUPPORTED_FEATURE.SQL_SCRIPTING_WITH_POSITIONAL_PARAMETERS';
    throw cursor.error(errorClass, 'The parameters of a script must have names.', position);
  }
  return script;
}

/** Variables and conditions come first, then handlers, then statements. */
export function parseCompound(cursor: Cursor, outer: ScriptScope, label: string | undefined): Compound {
  const position = cursor.next().start;
  cursor.accept('NOT', 'ATOMIC');
  const conditions = new Map(outer.conditions);
  const scope = { ...withLabel(cursor, outer, label, 'compound'), conditions };
  const body: ScriptStatement[] = parseDeclarations(cursor, conditions);
  const handlers: Handler[] = [];
  while (atHandler(cursor)) {
    handlers.push(parseHandler(cursor, scope));
    cursor.expect(';');
  }
  checkDistinctHandlers(cursor, handlers);
  while (!cursor.accept('END')) {
    if (cursor.at('DECLARE')) rejectMisplacedDeclaration(cursor, 'ONLY_AT_BEGINNING');
    body.push(parseScriptStatement(cursor, scope));
    cursor.expect(';');
  }
  parseEndLabel(cursor, label);
  return { kind: 'compound', position, label, handlers, body };
}

export function rejectMisplacedDeclaration(
  cursor: Cursor,
  variableFault: 'ONLY_AT_BEGINNING' | 'NOT_ALLOWED_IN_SCOPE',
): never {
  const sentence = 'Declarations belong right after BEGIN: variables and conditions first, then handlers.';
  if (atHandler(cursor)) throw cursor.error('INVALID_HANDLER_DECLARATION.WRONG_PLACE_OF_DECLARATION', sentence);
  if (atConditionDeclaration(cursor)) {
    throw cursor.error('INVALID_ERROR_CONDITION_DECLARATION.NOT_AT_START_OF_COMPOUND_STATEMENT', sentence);
  }
  throw cursor.error(`INVALID_VARIABLE_DECLARATION.${variableFault}`, sentence);
}

/** Adds the declared conditions to `conditions`, and gives the variables. */
function parseDeclarations(cursor: Cursor, conditions: Map<string, string>): DeclareVariable[] {
  const variables: DeclareVariable[] = [];
  const declaredHere = new Set<string>();
  while (cursor.at('DECLARE') && !atHandler(cursor)) {
    const { position } = cursor;
    if (atConditionDeclaration(cursor)) {
      const { name, sqlState } = parseConditionDeclaration(cursor);
      if (declaredHere.has(name))
        throw cursor.error('DUPLICATE_CONDITION_IN_SCOPE', `${name} is declared twice.`, position);
      declaredHere.add(name);
      conditions.set(name, sqlState);
    } else variables.push(parseLocalVariable(cursor));
    cursor.expect(';');
  }
  return variables;
}

function parseLocalVariable(cursor: Cursor): DeclareVariable {
  const position = cursor.next().start;
  const variable = parseDeclare(cursor, position);
  if (variable.replace) {
    throw cursor.error(
      'INVALID_VARIABLE_DECLARATION.REPLACE_LOCAL_VARIABLE',
      'A local variable cannot be replaced.',
      position,
    );
  }
  if (variable.names.some((name) => name.kind === 'name' && name.parts.length > 1)) {
    const sentence = "A local variable's name has one part.";
    throw cursor.error('INVALID_VARIABLE_DECLARATION.QUALIFIED_LOCAL_VARIABLE', sentence, position);
  }
  return variable;
}
