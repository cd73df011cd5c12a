import type { ParsedStatement } from '../../parser/ast/index.ts';
import { parseStatements } from '../../parser/index.ts';
import type { Execution } from './execution.ts';

export function* readStatements(sql: string, execution: Execution): Generator<ParsedStatement> {
  yield* parseStatements(sql, execution.environment());
}
