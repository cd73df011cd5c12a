import type { VNode } from 'preact';
import { catalog } from '../catalog/catalog-state.ts';
import { SqlText } from '../editor/sql-text.tsx';
import { examplesFor } from './example-queries.ts';

export function Examples({ onChoose }: { onChoose(sql: string): void }): VNode {
  return (
    <section class="examples" aria-label="Examples">
      <h2>Write a query, or start from one of these</h2>
      <div>
        {catalog.value &&
          examplesFor(catalog.value.tables).map(({ title, sql }) => (
            <button key={title} type="button" class="card" aria-label={title} onClick={() => onChoose(sql)}>
              <strong class="clipped">{title}</strong>
              <SqlText sql={sql} />
            </button>
          ))}
      </div>
    </section>
  );
}
