import { createRequire } from 'node:module';
import type { ParseResult } from 'libpg-query';
import { Pending } from '../../errors/pending.ts';
import { SqlError, toSqlError } from '../../errors/sql-error.ts';
import { nestedTooDeeply } from '../nesting.ts';

type Library = typeof import('libpg-query');

let library: Library | undefined;

/** Each load makes a new instance of the WebAssembly module. */
async function load(): Promise<void> {
  const require = createRequire(import.meta.url);
  delete require.cache[require.resolve('libpg-query')];
  const loaded: Library = require('libpg-query');
  await loaded.loadModule();
  library = loaded;
}

/** Runs PostgreSQL's own parser on a text that begins at `start`. Throws `Pending` while that is loaded. */
export function parseText(text: string, start: number): ParseResult {
  const nul = text.indexOf('\0');
  if (nul >= 0) throw new SqlError('PARSE_SYNTAX_ERROR', 'The statement holds a NUL.', { position: start + nul });
  if (library === undefined) throw new Pending(load());
  try {
    return library.parseSync(text);
  } catch (thrown) {
    if (!library.hasSqlDetails(thrown)) {
      // A stack overflow leaves the instance's own stack and heap in disorder.
      library = undefined;
      const error = toSqlError(thrown);
      throw error.errorClass === 'FAILED_TO_PARSE_TOO_COMPLEX' ? nestedTooDeeply(start) : error;
    }
    const { message, cursorPosition } = thrown.sqlDetails;
    if (message.startsWith('memory exhausted')) throw nestedTooDeeply(start);
    const position = start + [...text].slice(0, cursorPosition).join('').length;
    throw new SqlError('PARSE_SYNTAX_ERROR', `${message[0].toUpperCase()}${message.slice(1)}.`, { position });
  }
}
