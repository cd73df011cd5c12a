import type { CaseStatement, For, If, Jump, ScriptBody, ScriptBranch, ScriptStatement } from '../../ast/index.ts';
import type { Cursor } from '../cursor.ts';
import { parseExpression } from '../expressions/expression.ts';
import { parseQuery } from '../queries/query.ts';
import { parseStatement } from '../statements/statement.ts';
import { parseCompound, rejectMisplacedDeclaration } from './compound.ts';
import { acceptBeginLabel, parseEndLabel, parseLabel, type ScriptScope, withLabel } from './scope.ts';

const BODY_ENDINGS = ['END', 'ELSE', 'ELSEIF', 'WHEN', 'UNTIL'];

/** One statement of a script, without its semicolon. */
export function parseScriptStatement(cursor: Cursor, scope: ScriptScope): ScriptStatement {
  const label = acceptBeginLabel(cursor);
  if (cursor.at('BEGIN')) return parseCompound(cursor, scope, label);
  if (label !== undefined || cursor.atAny('WHILE', 'REPEAT', 'LOOP', 'FOR')) {
    const { key } = cursor.peek();
    const loop = parseLoop(cursor, withLabel(cursor, scope, label, 'loop'), label);
    cursor.expect('END', key);
    parseEndLabel(cursor, label);
    return loop;
  }
  if (cursor.at('IF')) return parseIf(cursor, scope);
  if (cursor.at('CASE')) return parseCase(cursor, scope);
  if (cursor.atAny('LEAVE', 'ITERATE')) return parseJump(cursor, scope);
  if (cursor.at('DECLARE')) rejectMisplacedDeclaration(cursor, 'NOT_ALLOWED_IN_SCOPE');
  return parseStatement(cursor);
}

function parseBody(cursor: Cursor, scope: ScriptScope): ScriptBody {
  const body: ScriptStatement[] = [];
  do {
    body.push(parseScriptStatement(cursor, scope));
    cursor.expect(';');
  } while (!cursor.atAny(...BODY_ENDINGS));
  return body;
}

function parseLoop(cursor: Cursor, scope: ScriptScope, label: string | undefined): ScriptStatement {
  const { position } = cursor;
  const kind = cursor.expectChoice({ WHILE: 'while', REPEAT: 'repeat', LOOP: 'loop', FOR: 'for' });
  if (kind === 'for') return parseFor(cursor, scope, { kind, position, label });
  if (kind === 'while') {
    const condition = parseExpression(cursor);
    cursor.expect('DO');
    return { kind, position, label, condition, body: parseBody(cursor, scope) };
  }
  const body = parseBody(cursor, scope);
  if (kind === 'loop') return { kind, position, label, body };
  cursor.expect('UNTIL');
  return { kind, position, label, body, until: parseExpression(cursor) };
}

function parseFor(cursor: Cursor, outer: ScriptScope, head: Pick<For, 'kind' | 'position' | 'label'>): For {
  const variable = cursor.peek(1).key === 'AS' ? parseLabel(cursor) : undefined;
  const scope = withLabel(cursor, outer, variable, 'variable');
  if (variable !== undefined) cursor.expect('AS');
  const query = parseQuery(cursor);
  cursor.expect('DO');
  return { ...head, variable, query, body: parseBody(cursor, scope) };
}

function parseIf(cursor: Cursor, scope: ScriptScope): If {
  const position = cursor.next().start;
  const choices = parseBranches(cursor, scope, 'ELSEIF');
  cursor.expect('END', 'IF');
  return { kind: 'if', position, ...choices };
}

function parseCase(cursor: Cursor, scope: ScriptScope): CaseStatement {
  const position = cursor.next().start;
  const operand = cursor.at('WHEN') ? undefined : parseExpression(cursor);
  cursor.expect('WHEN');
  const choices = parseBranches(cursor, scope, 'WHEN');
  cursor.expect('END', 'CASE');
  return { kind: 'caseStatement', position, operand, ...choices };
}

function parseBranches(cursor: Cursor, scope: ScriptScope, separator: string): Pick<If, 'branches' | 'otherwise'> {
  const branches: ScriptBranch[] = [];
  do {
    const when = parseExpression(cursor);
    cursor.expect('THEN');
    branches.push({ when, body: parseBody(cursor, scope) });
  } while (cursor.accept(separator));
  return { branches, otherwise: cursor.accept('ELSE') ? parseBody(cursor, scope) : undefined };
}

function parseJump(cursor: Cursor, scope: ScriptScope): Jump {
  const { position } = cursor;
  const kind = cursor.expectChoice({ LEAVE: 'leave', ITERATE: 'iterate' });
  const label = parseLabel(cursor);
  const target = scope.labels.get(label);
  if (target === undefined || target === 'variable') {
    throw cursor.error(
      'INVALID_LABEL_USAGE.DOES_NOT_EXIST',
      `No enclosing statement has the label ${label}.`,
      position,
    );
  }
  if (kind === 'iterate' && target === 'compound') {
    throw cursor.error(
      'INVALID_LABEL_USAGE.ITERATE_IN_COMPOUND',
      `ITERATE needs a loop, which ${label} is not.`,
      position,
    );
  }
  return { kind, position, label };
}
