import { SqlError } from '../errors/sql-error.ts';
import type { ParsedStatement } from './ast/index.ts';

/** The later stages walk trees by recursion. A worker's stack has room for this many levels in each of them. */
const MAX_LEVELS = 5000;

/** Each operator of `a + b + c` is a level, and so is each join. Lists, such as those of IN and OR, are flat. */
export function checkNesting({ statement, text }: ParsedStatement): void {
  if (text.length <= MAX_LEVELS) return;
  const waiting: [part: object, level: number][] = [[statement, 0]];
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    const [part, level] = next;
    if (level > MAX_LEVELS) throw nestedTooDeeply(statement.position);
    const kind = 'kind' in part ? part.kind : undefined;
    if (kind === 'literal') continue;
    for (const child of Object.values(part)) {
      if (typeof child === 'object' && child !== null) waiting.push([child, kind === undefined ? level : level + 1]);
    }
  }
}

export function nestedTooDeeply(position: number): SqlError {
  const sentence = `Expressions and queries nest at most ${MAX_LEVELS} levels deep.`;
  return new SqlError('FAILED_TO_PARSE_TOO_COMPLEX', sentence, { position });
}
