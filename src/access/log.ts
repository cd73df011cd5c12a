import { createRequire } from 'node:module';
import type { Logger } from 'pino';

export const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

export type LogLevel = (typeof LOG_LEVELS)[number];

type Fields = Readonly<Record<string, unknown>>;

/** Lines are dropped once this much waits for a reader of standard error, so that no query waits for it. */
const MAX_UNWRITTEN_BYTES = 4 << 20;

let threshold: LogLevel = 'silent';
let slowQueryMs = 10_000;
let logger: Logger | undefined;

/** The process's log: lines of JSON on standard error. It is for the main thread, and SQL goes in masked. */
export const log = {
  debug: (message: string, fields: Fields = {}): void => write('debug', message, fields),
  info: (message: string, fields: Fields = {}): void => write('info', message, fields),
  warn: (message: string, fields: Fields = {}): void => write('warn', message, fields),
  error: (message: string, fields: Fields = {}): void => write('error', message, fields),
};

/** What is not given stays as it is. */
export function configureLog(options: { readonly logLevel?: LogLevel; readonly slowQueryMs?: number }): void {
  threshold = options.logLevel ?? threshold;
  slowQueryMs = options.slowQueryMs ?? slowQueryMs;
}

export function isSlow(milliseconds: number): boolean {
  return milliseconds >= slowQueryMs;
}

export function isLogged(level: LogLevel): boolean {
  return LOG_LEVELS.indexOf(level) >= LOG_LEVELS.indexOf(threshold);
}

function write(level: LogLevel, message: string, fields: Fields): void {
  if (!isLogged(level)) return;
  logger ??= loadLogger();
  logger[level](fields, message);
}

/** At the first line, to keep pino out of start-up, and synchronously, so that a last line is not lost. */
function loadLogger(): Logger {
  const pino: typeof import('pino') = createRequire(import.meta.url)('pino');
  return pino(
    { level: 'debug', timestamp: pino.stdTimeFunctions.isoTime, formatters: { level: (level) => ({ level }) } },
    pino.destination({ dest: 2, sync: false, maxLength: MAX_UNWRITTEN_BYTES }),
  );
}
