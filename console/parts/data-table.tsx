import type { ComponentChildren, VNode } from 'preact';

export interface TableColumn<Item> {
  readonly title: string;
  /** `figure` aligns right, `fill` takes the spare width, and `wide-only` is left out on a narrow screen. */
  readonly look?: string;
  cell(item: Item): ComponentChildren;
}

interface DataTableProps<Item> {
  readonly label: string;
  readonly columns: readonly TableColumn<Item>[];
  readonly items: readonly Item[];
  keyOf(item: Item): string | number;
}

export function DataTable<Item>({ label, columns, items, keyOf }: DataTableProps<Item>): VNode {
  return (
    <div class="data-table">
      <table aria-label={label}>
        <thead>
          <tr>
            {columns.map(({ title, look }) => (
              <th key={title} class={look}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {items.map((item) => (
            <tr key={keyOf(item)}>
              {columns.map(({ title, look, cell }) => (
                <td key={title} class={look}>
                  {cell(item)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
