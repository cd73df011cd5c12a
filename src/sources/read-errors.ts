import { SqlError } from '../errors/sql-error.ts';

/** Thrown by a decoder that knows what is wrong, but not in which file. The message is a clause in lower case. */
export class DamagedData extends Error {}

/** A record that does not fit, `offset` bytes into the block that is being read. */
export class MalformedRecord extends SqlError {
  readonly offset: number;

  constructor(sentence: string, offset: number, hint?: string) {
    super('MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION', sentence, { hint });
    this.offset = offset;
  }
}

/** A sound file with a record that does not fit the table. */
export class UnfitFile extends SqlError {}

/** A store could not answer, or has another version of a file. That says nothing against the file, so none is skipped. */
export class StoreFailure extends SqlError {}

export function expectData(condition: boolean, fault: string): asserts condition {
  if (!condition) throw new DamagedData(fault);
}

/** What a library throws for bad input tells of its own insides, so `fault` takes its place. */
export function asDamage(thrown: unknown, fault: string): Error {
  return thrown instanceof SqlError || thrown instanceof DamagedData ? thrown : new DamagedData(fault);
}

/** Turns whatever a reader threw into an error that names the file and, if given, the place in it. */
export function failedRead(path: string, thrown: unknown, place?: string): SqlError {
  if (thrown instanceof StoreFailure) return thrown;
  if (thrown instanceof SqlError && thrown.errorClass.startsWith('FAILED_READ_FILE')) return thrown;
  const where = place === undefined ? path : `${place} of ${path}`;
  if (thrown instanceof SqlError && thrown.errorClass === 'NOT_IMPLEMENTED') {
    return new SqlError('NOT_IMPLEMENTED', `${thrown.sentence} It is used in ${where}.`);
  }
  const hint = thrown instanceof SqlError ? thrown.hint : undefined;
  const Failure = thrown instanceof MalformedRecord ? UnfitFile : SqlError;
  return new Failure('FAILED_READ_FILE.NO_HINT', `Could not read ${where}: ${reasonOf(thrown)}.`, { hint });
}

export function reasonOf(thrown: unknown): string {
  return (thrown instanceof Error ? thrown.message : String(thrown)).replace(/\.$/, '');
}
