const WRITES = /^(INSERT|UPDATE|DELETE|MERGE|TRUNCATE|LOAD|CREATE|DROP|ALTER|COMMENT|REPAIR)\b/;

/** Follows a client's transaction block by its command tags. As in Spark, every statement commits by itself. */
export class Transaction {
  isOpen = false;
  private hasWritten = false;

  /** Takes the tag of a statement that succeeded, and returns a warning where it did less than the client expects. */
  follow(command: string): string | undefined {
    const undoesNothing = command.startsWith('ROLLBACK') && this.hasWritten;
    if (command === 'BEGIN' || command === 'START TRANSACTION') {
      this.isOpen = true;
    } else if (command === 'COMMIT' || command === 'ROLLBACK') {
      this.isOpen = false;
      this.hasWritten = false;
    } else if (this.isOpen && WRITES.test(command)) {
      this.hasWritten = true;
    }
    return undoesNothing
      ? 'ROLLBACK undoes nothing: each statement commits by itself, so the write stands.'
      : undefined;
  }
}
