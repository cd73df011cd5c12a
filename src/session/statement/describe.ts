import type { DescribedParameters } from '../../analyzer/context.ts';
import { SqlError, serializeError } from '../../errors/sql-error.ts';
import { STRING } from '../../types/data-type.ts';
import { statementKey } from '../cache/statement-key.ts';
import type { Task } from '../messages.ts';
import type { StatementDescription } from '../session-api.ts';
import { columnsOf } from './action.ts';
import { DialectReader } from './dialect-reader.ts';
import type { Execution } from './execution.ts';
import { bindParameters } from './parameters.ts';

/** Analyzes one statement without running it. */
export async function describe(task: Task & { kind: 'describe' }, execution: Execution): Promise<StatementDescription> {
  const key = statementKey(task.sql, [task.parameterTypes, task.values], execution.session);
  const planning = execution.host.statementDescriptions.begin(key, execution);
  const known = await planning.find();
  if (known !== undefined) return known.plan;
  // Each dialect that is tried infers the types afresh.
  const attempts: DescribedParameters[] = [];
  const reader = new DialectReader(task.sql, execution, () => {
    attempts.unshift({ kind: 'described', types: [...task.parameterTypes] });
    return { parameters: task.values ? bindParameters(task.values, execution) : attempts[0], dryRun: true };
  });
  try {
    const reading = await reader.next();
    const { parsed, action } = reading ?? {};
    checkNoMore(reader);
    const [{ types = [], neededValue = false } = {}] = attempts;
    const length = Math.max(parsed?.parameterCount ?? 0, types.length);
    const parameterTypes = Array.from({ length }, (_, at) => types[at] ?? STRING);
    const directive = action?.kind === 'directive' ? action.directive : undefined;
    const description = {
      columns: action && columnsOf(action),
      parameterTypes,
      directive,
      dependsOnValues: neededValue,
    };
    if (reading !== undefined && reader.isRepeatable(reading))
      planning.keep(description, reading.context.watched.observations());
    return description;
  } catch (thrown) {
    const unfinished = attempts.findLast(({ neededValue }) => neededValue);
    if (unfinished === undefined) throw thrown;
    const parameterTypes = Array.from(unfinished.types, (type) => type ?? STRING);
    return { parameterTypes, dependsOnValues: true, failure: serializeError(thrown) };
  }
}

function checkNoMore(reader: DialectReader): void {
  const position = reader.nextPosition();
  if (position === undefined) return;
  const sentence = 'A prepared statement holds one statement, and this text has several.';
  throw new SqlError('PARSE_SYNTAX_ERROR', sentence, { position });
}
