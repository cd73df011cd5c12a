import { type Signal, signal } from '@preact/signals';
import { refreshCatalog } from '../catalog/catalog-state.ts';
import { SqlEditor } from '../editor/sql-editor.ts';
import { remembered } from '../remembered.ts';
import { sentenceOf } from '../requests.ts';
import { isBusy, type Run, runSql } from './run.ts';

interface SavedDraft {
  readonly id: string;
  readonly sql: string;
}

/** A draft while the page is open. */
export interface Draft {
  readonly id: string;
  readonly editor: SqlEditor;
  readonly run: Signal<Run | undefined>;
}

/** One user's editor tabs, whose text this browser keeps. */
export class Drafts {
  private static readonly byUser = new Map<string, Drafts>();
  private readonly saved: Signal<readonly SavedDraft[]>;
  private readonly chosenId: Signal<string>;
  private readonly opened = new Map<string, Draft>();

  private constructor(user: string) {
    this.saved = remembered<readonly SavedDraft[]>(`drafts of ${user}`, [{ id: '1', sql: '' }]);
    this.chosenId = remembered(`draft of ${user}`, '1');
  }

  static of(user: string): Drafts {
    const drafts = Drafts.byUser.get(user) ?? new Drafts(user);
    Drafts.byUser.set(user, drafts);
    return drafts;
  }

  get ids(): string[] {
    return this.saved.value.map(({ id }) => id);
  }

  get current(): Draft {
    const { id, sql } = this.currentSaved;
    const draft = this.opened.get(id) ?? {
      id,
      editor: new SqlEditor(sql, (text) => this.save(id, text)),
      run: signal(undefined),
    };
    this.opened.set(id, draft);
    return draft;
  }

  choose(id: string): void {
    this.chosenId.value = id;
  }

  add(): void {
    const id = String(Math.max(0, ...this.ids.map(Number)) + 1);
    this.saved.value = [...this.saved.value, { id, sql: '' }];
    this.choose(id);
  }

  /** In a new draft, unless the current one is empty. */
  open(sql: string): void {
    if (this.currentSaved.sql.trim() !== '') this.add();
    this.current.editor.replaceAll(sql);
  }

  closeCurrent(): void {
    const { id, editor } = this.current;
    const index = this.ids.indexOf(id);
    const others = this.saved.value.filter((draft) => draft.id !== id);
    editor.destroy();
    this.opened.delete(id);
    this.saved.value = others.length > 0 ? others : [{ id: '1', sql: '' }];
    this.choose(this.ids[Math.max(index - 1, 0)]);
  }

  async runCurrent(): Promise<void> {
    const { editor, run } = this.current;
    const excerpt = editor.takeToRun();
    if (isBusy.value || excerpt.sql.trim() === '') return;
    const { failure, completions } = await runSql(excerpt.sql, run);
    if (failure?.position !== undefined) editor.markError(excerpt, failure.position, sentenceOf(failure));
    if (completions.some(({ command }) => command !== 'SELECT')) await refreshCatalog();
  }

  private get currentSaved(): SavedDraft {
    return this.saved.value.find(({ id }) => id === this.chosenId.value) ?? this.saved.value[0];
  }

  private save(id: string, sql: string): void {
    this.saved.value = this.saved.value.map((draft) => (draft.id === id ? { id, sql } : draft));
  }
}
