import type { Explain, Statement } from '../../ast/index.ts';
import type { Cursor } from '../cursor.ts';
import { parseDirective, startsDirective } from '../directives/directive.ts';
import { parseAlter } from './alter.ts';
import { parseCreate, parseDrop, parseReplaceTable } from './create-and-drop.ts';
import { parseConvert, parseOptimize, parseRestore, parseVacuum } from './delta-commands.ts';
import { parseDescribe } from './describe.ts';
import { parseQueryOrInsert } from './insert.ts';
import {
  parseAnalyze,
  parseCache,
  parseClearCache,
  parseComment,
  parseRefresh,
  parseRepair,
  parseTruncate,
  parseUncache,
} from './maintenance.ts';
import { acceptRowChange } from './row-changes.ts';
import { parseReset, parseSet, parseUse } from './settings.ts';
import { parseShow } from './show.ts';
import { acceptTransaction } from './transactions.ts';
import { acceptUnsupported } from './unsupported.ts';
import { parseDeclare, parseExecuteImmediate } from './variables.ts';

/** Reads what follows the statement's first word, which is at `position`. */
type StatementParser = (cursor: Cursor, position: number) => Statement;

const STATEMENTS: Readonly<Record<string, StatementParser>> = {
  ALTER: parseAlter,
  ANALYZE: parseAnalyze,
  CACHE: parseCache,
  CLEAR: parseClearCache,
  COMMENT: parseComment,
  CONVERT: parseConvert,
  CREATE: parseCreate,
  DECLARE: parseDeclare,
  DESC: parseDescribe,
  DESCRIBE: parseDescribe,
  DROP: parseDrop,
  EXECUTE: parseExecuteImmediate,
  EXPLAIN: parseExplain,
  MSCK: (cursor, position) => {
    cursor.expect('REPAIR');
    return parseRepair(cursor, position);
  },
  OPTIMIZE: parseOptimize,
  REFRESH: parseRefresh,
  REPAIR: parseRepair,
  REPLACE: parseReplaceTable,
  RESET: parseReset,
  RESTORE: parseRestore,
  SET: parseSet,
  SHOW: parseShow,
  TRUNCATE: parseTruncate,
  UNCACHE: parseUncache,
  USE: parseUse,
  VACUUM: parseVacuum,
};

const EXPLAIN_MODES = { EXTENDED: 'extended', FORMATTED: 'formatted', CODEGEN: 'codegen', COST: 'cost' } as const;

/** Any statement but a script. */
export function parseStatement(cursor: Cursor): Statement {
  const { position } = cursor;
  if (cursor.atAny('SELECT', 'WITH', 'VALUES', 'TABLE', 'FROM', '(', 'INSERT')) return parseQueryOrInsert(cursor);
  if (startsDirective(cursor)) return parseDirective(cursor);
  const statement =
    acceptUnsupported(cursor) ??
    acceptRowChange(cursor) ??
    cursor.acceptChoice(STATEMENTS)?.(cursor, position) ??
    acceptTransaction(cursor);
  if (!statement) throw cursor.unexpected('a statement');
  return statement;
}

function parseExplain(cursor: Cursor, position: number): Explain {
  if (cursor.at('LOGICAL')) throw cursor.invalid('EXPLAIN has no LOGICAL mode. EXTENDED shows the logical plans.');
  // Spark reads EXPLAIN ANALYZE TABLE as the plain EXPLAIN of that command.
  const runs = !cursor.at('ANALYZE', 'TABLE') && !cursor.at('ANALYZE', 'TABLES') && cursor.accept('ANALYZE');
  const mode = runs ? 'analyze' : (cursor.acceptChoice(EXPLAIN_MODES) ?? 'simple');
  return { kind: 'explain', position, mode, statement: parseStatement(cursor) };
}
