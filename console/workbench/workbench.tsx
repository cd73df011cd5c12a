import { signal } from '@preact/signals';
import { PanelLeft, Play, Plus, Square, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import { sqlNameOf } from '../catalog/catalog-state.ts';
import { CatalogTree } from '../catalog/catalog-tree.tsx';
import type { SqlEditor } from '../editor/sql-editor.ts';
import { pixels } from '../parts/css-units.ts';
import { IconButton } from '../parts/icon-button.tsx';
import { Splitter } from '../parts/splitter.tsx';
import { TabList } from '../parts/tab-list.tsx';
import { remembered } from '../remembered.ts';
import { request } from '../requests.ts';
import { RunPanel } from '../results/run-panel.tsx';
import { Drafts } from './drafts.ts';
import { Examples } from './examples.tsx';
import { isBusy } from './run.ts';

const RUN_KEYS = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘ Enter' : 'Ctrl Enter';
/** As in the style sheets. Here the catalog covers the editor. */
const NARROW = matchMedia('(max-width: 720px)');

const catalogWidth = remembered('catalog width', 256);
const editorHeight = remembered('editor height', 200);
const showsCatalog = signal(!NARROW.matches);

NARROW.addEventListener('change', ({ matches }) => {
  showsCatalog.value = !matches;
});

export function Workbench({ user }: { user: string }): VNode {
  const drafts = Drafts.of(user);
  const { id, editor, run } = drafts.current;
  useRunKeys(drafts);

  function show(sql: string): void {
    if (NARROW.matches) showsCatalog.value = false;
    drafts.open(sql);
    void drafts.runCurrent();
  }

  const sizes = { '--catalog-width': pixels(catalogWidth.value), '--editor-height': pixels(editorHeight.value) };
  return (
    <main class="workbench" style={sizes}>
      {showsCatalog.value && (
        <>
          <CatalogTree
            onPreview={(table) => show(`SELECT * FROM ${sqlNameOf(table)} LIMIT 1000`)}
            onInsert={(text) => editor.insert(text)}
          />
          <Splitter label="Width of the catalog" orientation="vertical" size={catalogWidth} />
        </>
      )}
      <div class="desk">
        <Toolbar drafts={drafts} />
        <EditorPane editor={editor} />
        <Splitter label="Height of the editor" orientation="horizontal" size={editorHeight} />
        {run.value ? <RunPanel key={id} run={run.value} /> : <Examples onChoose={show} />}
      </div>
    </main>
  );
}

function Toolbar({ drafts }: { drafts: Drafts }): VNode {
  const toggleCatalog = (): void => {
    showsCatalog.value = !showsCatalog.value;
  };
  return (
    <div class="bar">
      <IconButton
        Icon={PanelLeft}
        label={showsCatalog.value ? 'Hide the catalog' : 'Show the catalog'}
        onClick={toggleCatalog}
      />
      <TabList
        label="Drafts"
        choices={drafts.ids}
        chosen={drafts.current.id}
        titleOf={(id) => `Query ${id}`}
        onChoose={(id) => drafts.choose(id)}
      />
      <IconButton Icon={Plus} label="New query" onClick={() => drafts.add()} />
      <span class="spring" />
      {drafts.ids.length > 1 && <IconButton Icon={X} label="Close this query" onClick={() => drafts.closeCurrent()} />}
      <button
        type="button"
        class={isBusy.value ? 'button run' : 'button run primary'}
        onClick={() => (isBusy.value ? cancel() : drafts.runCurrent())}
      >
        {isBusy.value ? <Square /> : <Play />}
        {isBusy.value ? 'Cancel' : 'Run'}
        <kbd class="wide-only">{isBusy.value ? 'Esc' : RUN_KEYS}</kbd>
      </button>
    </div>
  );
}

function EditorPane({ editor }: { editor: SqlEditor }): VNode {
  const pane = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (pane.current) editor.showIn(pane.current);
    // Someone who moves through the drafts with the arrow keys stays among them.
    if (!document.activeElement?.matches('[role=tab]:focus-visible')) editor.focus();
  }, [editor]);
  return <div class="editor" ref={pane} />;
}

function useRunKeys(drafts: Drafts): void {
  useEffect(() => {
    function press(event: KeyboardEvent): void {
      if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) void drafts.runCurrent();
      else if (event.key === 'Escape' && isBusy.value && !event.defaultPrevented) void cancel();
    }
    addEventListener('keydown', press);
    return () => removeEventListener('keydown', press);
  }, [drafts]);
}

/** The run itself reports what came of it, a lost connection included. */
async function cancel(): Promise<void> {
  await request('cancel', {}).catch(() => undefined);
}
