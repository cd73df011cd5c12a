import type { Reading } from './dialect-reader.ts';

const FALLBACK =
  'This statement is not valid Spark SQL, so it was read as Postgres SQL, as later ones like it will be. ' +
  'SET firesteel.dialect = spark or postgres chooses one dialect.';

const QUOTED_COLUMN =
  'A word in double quotes names a column, so it was read as that column, where Spark reads a string. ' +
  'SET firesteel.dialect = spark keeps the string.';

/** Tells the client, once a session, where the `auto` dialect has not read its text as Spark would. */
export function sendDialectNotices({ isFallback, context }: Reading): void {
  if (!isFallback && !context.hasQuotedColumn) return;
  const message = isFallback ? FALLBACK : QUOTED_COLUMN;
  const { execution } = context;
  const { noticesSent = [] } = execution.session;
  if (noticesSent.includes(message)) return;
  execution.updateSession({ noticesSent: [...noticesSent, message] });
  execution.reports.send({ kind: 'notice', message });
}
