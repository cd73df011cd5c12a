import type { Directive, Statement } from '../../parser/ast/index.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import type { ResultFormat } from '../../results/result-format.ts';
import { type DataType, type Field, mapLeafTypes, STRING } from '../../types/data-type.ts';
import type { Row } from '../../types/value.ts';
import type { StatementContext } from './statement-context.ts';

/** A statement that is ready to run, and has changed nothing yet. `tag` is what Postgres calls its command tag. */
export type Action = QueryAction | Listing | Effect | Script | Handover | RemoteAction;

export type Preparer<S = Statement> = (statement: S, context: StatementContext) => Action | Promise<Action>;

export interface QueryAction {
  readonly kind: 'query';
  readonly plan: LogicalPlan;
}

/** A command with a result set. */
export interface Listing {
  readonly kind: 'listing';
  readonly tag: string;
  readonly columns: readonly Field[];
  rows(): Promise<readonly Row[]> | readonly Row[];
}

/** A command without one. It may give the number of rows that it wrote. */
export interface Effect {
  readonly kind: 'effect';
  readonly tag: string;
  /** The query whose rows it writes, for EXPLAIN. */
  readonly plan?: LogicalPlan;
  perform(): unknown;
}

/** Whether it has a result is known only once it has run. */
export interface Script {
  readonly kind: 'script';
  run(): Promise<ResultSet | undefined>;
}

/** Work for the client's connection. */
export interface Handover {
  readonly kind: 'directive';
  readonly directive: Directive;
}

/** A statement whose rows come from a cluster. It sends them itself. */
export interface RemoteAction {
  readonly kind: 'remote';
  /** Absent where only running it tells. */
  readonly columns?: readonly Field[];
  run(delivery: Delivery): Promise<void>;
}

export interface Delivery {
  readonly format: ResultFormat;
  /** Another statement comes after this one. */
  readonly isFollowed: boolean;
}

export interface ResultSet {
  readonly columns: readonly Field[];
  readonly rows: readonly Row[];
}

export function effect(tag: string, perform: Effect['perform']): Effect {
  return { kind: 'effect', tag, perform };
}

/** A column given by its name alone is a string. */
export function listing(columns: readonly (Field | string)[], rows: Listing['rows'], tag = 'SELECT'): Listing {
  const fields = columns.map((column) => (typeof column === 'string' ? { name: column, type: STRING } : column));
  return { kind: 'listing', tag, columns: fields, rows };
}

export function fieldsOf(plan: LogicalPlan): Field[] {
  return outputOf(plan).map(({ name, type }) => ({ name, type }));
}

/** With the comments, and the CHAR and VARCHAR lengths, of the stored columns that the plan passes on. */
export function declaredFieldsOf(plan: LogicalPlan): Field[] {
  return outputOf(plan).map(({ name, type, declaration }) => ({
    type: mapLeafTypes(type, settled),
    ...declaration,
    name,
  }));
}

/** A literal that nothing gave a type is text. */
function settled(type: DataType): DataType {
  return type.postgres === 'unknown' ? STRING : type;
}

export function columnsOf(action: Action): readonly Field[] | undefined {
  if (action.kind === 'query') return fieldsOf(action.plan);
  return action.kind === 'listing' || action.kind === 'remote' ? action.columns : undefined;
}
