import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  ifNotIn,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { keywordCompletionSource } from '@codemirror/lang-sql';
import { bracketMatching, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  keymap,
  lineNumbers,
  placeholder,
} from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { completeNames } from './completion.ts';
import { SPARK_SQL } from './spark-sql.ts';

const NOT_CODE = ['String', 'LineComment', 'BlockComment'];

export function editorExtensions(): Extension {
  const nonce = document.querySelector<HTMLMetaElement>('meta[name=style-nonce]')?.content ?? '';
  return [
    EditorView.cspNonce.of(nonce),
    EditorView.contentAttributes.of({ 'aria-label': 'SQL' }),
    SPARK_SQL.language,
    syntaxHighlighting(classHighlighter),
    EditorView.lineWrapping,
    lineNumbers(),
    highlightActiveLine(),
    highlightActiveLineGutter(),
    drawSelection(),
    history(),
    bracketMatching(),
    closeBrackets(),
    placeholder('Write Spark SQL here'),
    autocompletion({ override: [ifNotIn(NOT_CODE, completeNames), keywordCompletionSource(SPARK_SQL, true)] }),
    keymap.of([
      // The page runs the query. This keeps the editor from adding a line as well.
      { key: 'Mod-Enter', run: () => true },
      // With no list open, Tab leaves the editor.
      { key: 'Tab', run: acceptCompletion },
      ...closeBracketsKeymap,
      ...defaultKeymap,
      ...historyKeymap,
    ]),
  ];
}
