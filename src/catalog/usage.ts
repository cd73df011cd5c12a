import { createHash } from 'node:crypto';
import type { UdfDefinition } from '../plan/expression.ts';
import type { FunctionEntry, RelationEntry, TemporaryNames } from './entries.ts';
import type { Variable } from './lookup.ts';

/** A relation with the place in which it was found. */
export interface ResolvedRelation<Entry extends RelationEntry = RelationEntry> {
  readonly scope: 'persistent' | 'temporary' | 'global' | 'path';
  /** In full, as `CatalogRelation` has it. */
  readonly name: readonly string[];
  /** Under which its scope holds it. */
  readonly key: string;
  readonly entry: Entry;
}

/** What an analysis looked up, also inside views and functions. */
export class Usage {
  readonly relations = new Map<string, ResolvedRelation>();
  readonly functions = new Set<FunctionEntry>();
  readonly temporaryFunctions = new Set<string>();
  readonly udfs = new Set<UdfDefinition>();
  readonly localVariables = new Set<Variable>();
  readonly sessionVariables = new Set<string>();
  /** About the files that were looked up. */
  readonly notices = new Set<string>();
  /** Plain data that changes whenever the rows of the analyzed query may. */
  readonly inputs: unknown[] = [];

  temporaryNames(): TemporaryNames {
    const views = [...this.relations.values()].filter(({ scope }) => scope === 'temporary').map(({ key }) => key);
    return { views, functions: [...this.temporaryFunctions], variables: [...this.sessionVariables] };
  }

  fingerprint(): string {
    const text = JSON.stringify(this.inputs, (_, value: unknown) =>
      typeof value === 'bigint' || typeof value === 'number' ? `${value}` : value,
    );
    return createHash('sha256').update(text).digest('base64');
  }
}
