import type { CatalogLookup } from '../catalog/lookup.ts';
import type { BindContext } from '../functions/definition.ts';
import type { Literal } from '../plan/expression.ts';
import type { DataType } from '../types/data-type.ts';
import type { LiteralWatch } from './literal-watch.ts';

/** All that analysis needs from the session. */
export interface AnalysisContext extends BindContext {
  readonly catalog: CatalogLookup;
  /** Absent where the statement was given none: any marker is then an error. */
  readonly parameters?: StatementParameters;
  readonly literals?: LiteralWatch;
  /** The tree was read from the text that the client sent, so its positions mean something to the client. */
  readonly isClientText?: boolean;
  /** Called when a double-quoted string turns out to name a column. */
  readonly noteQuotedColumn?: () => void;
}

export type StatementParameters = BoundParameters | DescribedParameters;

/** The values for a statement that will run. */
export interface BoundParameters {
  readonly kind: 'bound';
  readonly positional: readonly Literal[];
  readonly named: ReadonlyMap<string, Literal>;
}

/** For a statement that is only described. Markers become `parameter` nodes. */
export interface DescribedParameters {
  readonly kind: 'described';
  /** Analysis adds an entry for each marker, and fills in the types that their contexts imply. */
  readonly types: (DataType | undefined)[];
  /** Set where analysis needed the value of one, so that its outcome may differ once there are values. */
  neededValue?: boolean;
}
