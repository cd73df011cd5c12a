import { SqlError } from '../../errors/sql-error.ts';

interface Savepoint {
  readonly name: string;
  readonly writesBefore: number;
  readonly undoStepsBefore: number;
}

const WRITES = /^(INSERT|UPDATE|DELETE|MERGE|TRUNCATE|LOAD|CREATE|DROP|ALTER|COMMENT|REPAIR)\b/;
const WRITE_STANDS = 'ROLLBACK undoes nothing: each statement commits by itself, so the write stands.';

/**
 * A client's transaction block. As in Spark, every statement commits by itself, so an error aborts nothing. The methods
 * return a warning where a statement did less than the client expects.
 */
export class Transaction {
  isOpen = false;
  private writes = 0;
  private savepoints: Savepoint[] = [];
  private undoSteps: (() => void)[] = [];

  /** Takes the tag of a statement that succeeded. */
  follow(command: string): string | undefined {
    if (command === 'BEGIN' || command === 'START TRANSACTION') this.isOpen = true;
    else if (WRITES.test(command)) this.noteWrite();
    if (!endsTransaction(command)) return undefined;
    const undoesNothing = command === 'ROLLBACK' && this.writes > 0;
    if (command === 'ROLLBACK') this.undoFrom(0);
    [this.isOpen, this.writes, this.savepoints, this.undoSteps] = [false, 0, [], []];
    return undoesNothing ? WRITE_STANDS : undefined;
  }

  noteWrite(): void {
    if (this.isOpen) this.writes++;
  }

  /** For a change to the connection's own state, which a rollback can undo. */
  onRollback(undo: () => void): void {
    if (this.isOpen) this.undoSteps.push(undo);
  }

  addSavepoint(name: string): void {
    this.checkOpen();
    this.savepoints.push({ name, writesBefore: this.writes, undoStepsBefore: this.undoSteps.length });
  }

  release(name: string): void {
    this.savepoints.length = this.indexOf(name);
  }

  rollBackTo(name: string): string | undefined {
    const index = this.indexOf(name);
    this.savepoints.length = index + 1;
    this.undoFrom(this.savepoints[index].undoStepsBefore);
    return this.writes > this.savepoints[index].writesBefore ? WRITE_STANDS : undefined;
  }

  private undoFrom(step: number): void {
    for (const undo of this.undoSteps.splice(step)) undo();
  }

  private checkOpen(): void {
    if (!this.isOpen) throw new SqlError('NO_ACTIVE_TRANSACTION', 'Savepoints exist only between BEGIN and COMMIT.');
  }

  private indexOf(name: string): number {
    this.checkOpen();
    const index = this.savepoints.findLastIndex((savepoint) => savepoint.name === name);
    if (index < 0) throw new SqlError('SAVEPOINT_NOT_FOUND', `There is no savepoint called "${name}".`);
    return index;
  }
}

export function endsTransaction(command: string): boolean {
  return command === 'COMMIT' || command === 'ROLLBACK';
}
