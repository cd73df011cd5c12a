import { SqlError } from '../../errors/sql-error.ts';
import { checkRoomFor } from '../limits.ts';
import type { Cursor } from './cursor.ts';

/** A connection's open cursors, by name. */
export class Cursors {
  private readonly open = new Map<string, Cursor>();

  find(name: string): Cursor | undefined {
    return this.open.get(name);
  }

  named(name: string): Cursor {
    const cursor = this.open.get(name);
    if (cursor !== undefined) return cursor;
    throw new SqlError('PORTAL_NOT_FOUND', `There is no cursor called "${name}".`, {
      hint: 'A cursor ends with its transaction, unless it was declared WITH HOLD.',
    });
  }

  add(cursor: Cursor): void {
    const { name } = cursor.declaration;
    try {
      if (this.open.has(name))
        throw new SqlError('CURSOR_ALREADY_EXISTS', `There is already a cursor called "${name}".`);
      checkRoomFor('cursors', this.open.size);
    } catch (thrown) {
      cursor.close();
      throw thrown;
    }
    this.open.set(name, cursor);
  }

  /** Without a name, all of them. */
  close(name?: string): void {
    if (name !== undefined) this.named(name);
    for (const each of name === undefined ? this.open.keys() : [name]) this.closeIfOpen(each);
  }

  closeIfOpen(name: string): void {
    this.open.get(name)?.close();
    this.open.delete(name);
  }

  endTransaction(): void {
    for (const [name, cursor] of this.open) if (!cursor.declaration.withHold) this.close(name);
  }
}
