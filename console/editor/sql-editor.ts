import { closeCompletion } from '@codemirror/autocomplete';
import { setDiagnostics } from '@codemirror/lint';
import { EditorView } from '@codemirror/view';
import { editorExtensions } from './extensions.ts';

/** Some of an editor's text, and where in it that starts. */
export interface Excerpt {
  readonly sql: string;
  readonly offset: number;
}

/** The editor of one draft. It outlives the page that shows it, and so keeps its cursor and its undo history. */
export class SqlEditor {
  private readonly view: EditorView;

  constructor(sql: string, onChange: (sql: string) => void) {
    const listener = EditorView.updateListener.of(
      ({ docChanged, state }) => docChanged && onChange(state.doc.toString()),
    );
    this.view = new EditorView({ doc: sql, extensions: [editorExtensions(), listener] });
  }

  showIn(parent: HTMLElement): void {
    parent.replaceChildren(this.view.dom);
  }

  focus(): void {
    this.view.focus();
  }

  /** The selection, or else everything. */
  takeToRun(): Excerpt {
    const { state } = this.view;
    const { from, to, empty } = state.selection.main;
    closeCompletion(this.view);
    this.view.dispatch(setDiagnostics(state, []));
    return empty ? { sql: state.doc.toString(), offset: 0 } : { sql: state.sliceDoc(from, to), offset: from };
  }

  insert(text: string): void {
    this.view.dispatch(this.view.state.replaceSelection(text));
    this.view.focus();
  }

  replaceAll(sql: string): void {
    const changes = { from: 0, to: this.view.state.doc.length, insert: sql };
    this.view.dispatch({ changes });
    this.view.dispatch({ selection: { anchor: this.view.state.doc.length } });
  }

  /** Underlines the word at a position of what was run, unless that has been edited since. */
  markError({ sql, offset }: Excerpt, position: number, message: string): void {
    const { state } = this.view;
    if (state.sliceDoc(offset, offset + sql.length) !== sql) return;
    // An error at the very end is shown on the last character.
    const start = Math.max(Math.min(position, sql.trimEnd().length - 1), 0);
    const [word = ''] = /^(?:[\p{L}\p{N}_.]+|`[^`\n]*`|'[^'\n]*'|\S)/u.exec(sql.slice(start)) ?? [];
    const from = offset + start;
    const diagnostic = { from, to: from + word.length, severity: 'error', message } as const;
    this.view.dispatch(setDiagnostics(state, [diagnostic]), { effects: EditorView.scrollIntoView(from) });
  }

  destroy(): void {
    this.view.destroy();
  }
}
