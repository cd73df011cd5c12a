import { type Catalog, keyOf } from '../catalog.ts';
import type { Partition } from '../entries.ts';
import { partitionKey } from '../partitions.ts';
import type { LoadContext } from './columns.ts';
import { loadDatabase, loadFunction, loadView } from './definitions.ts';
import { DROPPED_KINDS, type StoredChange } from './records.ts';
import type { StoredObject } from './stored-object.ts';
import { loadPartitions, loadTableDefinition, type TableDefinition } from './tables.ts';

interface TableDraft {
  readonly definition: TableDefinition;
  readonly partitions: Map<string, Partition>;
}

/** Sums up consecutive records as changes to the catalog that they follow. */
export class Replay {
  private readonly earlier: Catalog['relations'];
  private readonly context: LoadContext;
  private readonly settled: StoredChange[] = [];
  /** Kept open, so that a long run of commits to one table does not copy its partitions for each. */
  private readonly tables = new Map<string, TableDraft>();
  private readonly replacedRelations = new Set<string>();

  constructor(earlier: Catalog['relations'], context: LoadContext) {
    this.earlier = earlier;
    this.context = context;
  }

  add(record: StoredObject): void {
    const { context } = this;
    for (const stored of record.objects('dropped')) {
      const collection = stored.choice('kind', DROPPED_KINDS);
      this.settle({ collection, key: collection === 'databases' ? stored.text('name') : keyIn(stored) });
    }
    for (const stored of record.objects('databases')) {
      this.settle({ collection: 'databases', key: stored.text('name'), entry: loadDatabase(stored, context) });
    }
    for (const stored of record.objects('functions')) {
      this.settle({ collection: 'functions', key: keyIn(stored), entry: loadFunction(stored, context) });
    }
    for (const stored of record.objects('views')) {
      this.settle({ collection: 'relations', key: keyIn(stored), entry: loadView(stored, context) });
    }
    for (const stored of record.objects('tables')) this.addTable(stored);
  }

  changes(): StoredChange[] {
    const tables = [...this.tables].map(([key, { definition, partitions }]): StoredChange => {
      return { collection: 'relations', key, entry: { ...definition, partitions: [...partitions.values()] } };
    });
    return [...this.settled, ...tables];
  }

  private settle(change: StoredChange): void {
    this.settled.push(change);
    if (change.collection !== 'relations') return;
    this.tables.delete(change.key);
    this.replacedRelations.add(change.key);
  }

  private addTable(stored: StoredObject): void {
    const key = keyIn(stored);
    const definition = loadTableDefinition(stored, this.context);
    const partitions = this.partitionsSoFar(key, definition.id);
    loadPartitions(stored, partitions, this.context.warehouse);
    this.tables.set(key, { definition, partitions });
  }

  private partitionsSoFar(key: string, id: string): Map<string, Partition> {
    const draft = this.tables.get(key);
    if (draft !== undefined) return draft.definition.id === id ? draft.partitions : new Map();
    const before = this.replacedRelations.has(key) ? undefined : this.earlier.get(key);
    if (before?.kind !== 'table' || before.id !== id) return new Map();
    return new Map(before.partitions.map((partition) => [partitionKey(partition.values), partition]));
  }
}

function keyIn(stored: StoredObject): string {
  return keyOf({ database: stored.text('database'), name: stored.text('name') });
}
