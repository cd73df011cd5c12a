import { isLogged, isSlow, type LogLevel, log } from '../../access/log.ts';
import { maskSecrets } from '../../access/secrets.ts';
import { toSqlError } from '../../errors/sql-error.ts';
import type { Task } from '../messages.ts';

interface TaskFacts {
  readonly session: number;
  readonly user: string;
  readonly milliseconds: number;
}

const LOGGED_SQL_LENGTH = 4000;
const OUR_FAULTS = ['INTERNAL_ERROR', 'WORKER_LOST'];

/** Parameters stay out of the log, and so do the sentences of errors, which may quote data. */
export function logTask(task: Task, facts: TaskFacts, failure: unknown): void {
  const error = failure === undefined ? undefined : toSqlError(failure);
  function write(level: Exclude<LogLevel, 'silent'>, message: string, stack?: string): void {
    if (!isLogged(level)) return;
    const sql = 'sql' in task ? maskSecrets(task.sql.slice(0, LOGGED_SQL_LENGTH)) : undefined;
    log[level](message, { ...facts, sql, error: error?.errorClass, stack });
  }
  if (error !== undefined && OUR_FAULTS.includes(error.errorClass)) write('error', 'internal error', error.hint);
  else if (error?.errorClass === 'PERMISSION_DENIED') write('warn', 'statement refused');
  else if (isSlow(facts.milliseconds)) write('warn', 'slow query');
  else if (task.kind !== 'describe' || error !== undefined) write('debug', 'query');
}
