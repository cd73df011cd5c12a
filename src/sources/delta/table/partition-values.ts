import { SqlError } from '../../../errors/sql-error.ts';
import { castImplementation } from '../../../functions/cast/index.ts';
import { type DataType, STRING } from '../../../types/data-type.ts';
import { type Environment, UTC_ENVIRONMENT } from '../../../types/environment.ts';
import { isoText } from '../../../types/iso-text.ts';
import { typeSql } from '../../../types/type-names.ts';
import type { Row, Value } from '../../../types/value.ts';
import type { ChangeFile, PartitionTexts } from '../log/actions.ts';
import type { DeltaColumn } from './layout.ts';

/** Older writers gave timestamps no zone. As in Spark, those are read in the session's. */
export function partitionReader(columns: readonly DeltaColumn[], env: Environment): (texts: PartitionTexts) => Row {
  const readers = columns.map(({ name, stored }) => {
    const cast = castImplementation(STRING, stored.type, 'try', env) as (text: string) => Value;
    return (texts: PartitionTexts): Value => {
      const text = texts?.[stored.name];
      if (text === undefined || text === null || text === '') return null;
      const value = cast(text);
      if (value !== null) return value;
      const sentence = `The log has '${text}' for the partition column ${name}, which is no ${typeSql(stored.type)}.`;
      throw new SqlError('INVALID_PARTITION_VALUE', sentence);
    };
  });
  return (texts) => readers.map((read) => read(texts));
}

/** Writers spell one value in several ways. This gives the one that we write. */
export function partitionTextReader(
  columns: readonly DeltaColumn[],
  env: Environment,
): (file: ChangeFile) => (string | null)[] {
  const readValues = partitionReader(columns, env);
  return (file) =>
    readValues(file.partitionValues).map((value, index) => partitionText(value, columns[index].stored.type));
}

/** The protocol makes no difference between an empty string and NULL. */
export function partitionText(value: Value, type: DataType): string | null {
  if (value === null) return null;
  const write = type.kind === 'timestamp' ? isoText(type) : castImplementation(type, STRING, 'ansi', UTC_ENVIRONMENT);
  const text = (write as (value: Value) => string)(value);
  if (text.isWellFormed()) return text || null;
  throw new SqlError('INVALID_PARTITION_VALUE', 'A partition value of a Delta table must be valid UTF-8.');
}
