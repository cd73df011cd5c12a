import type { BytesColumn } from '../../columns/column.ts';
import { isComparison } from '../../plan/comparison.ts';
import type { ColumnReference, Expression } from '../../plan/expression.ts';
import { childrenOf } from '../../plan/expression-tree.ts';
import type { Value } from '../../types/value.ts';
import { boxed, unboxed } from '../column-access.ts';
import type { Emitter } from '../emitter.ts';
import { both, not, type Operand, placeholderOf } from '../operand.ts';
import { staysBytes } from './result-slot.ts';

const MAX_ENTRIES = 2 ** 18;
/** The characters that the results for one dictionary may hold. */
const MAX_CHARACTERS = 2 ** 20;

/** What one expression gave for each entry of the dictionary last seen. */
class EntryResults {
  private dictionary: Int32Array | undefined;
  private results: (Value | undefined)[] = [];
  private characters = 0;

  forColumn({ codes, offsets }: BytesColumn): (Value | undefined)[] | null {
    if (codes === null || offsets.length > MAX_ENTRIES) return null;
    if (offsets !== this.dictionary) {
      this.dictionary = offsets;
      this.results = new Array(offsets.length).fill(undefined);
      this.characters = 0;
    }
    return this.results;
  }

  keep(entry: number, result: Value): void {
    if (typeof result === 'string') this.characters += result.length;
    if (this.characters <= MAX_CHARACTERS) this.results[entry] = result;
  }
}

/** What an expression depends on, if that is at most one column. */
interface Dependence {
  readonly column: ColumnReference | undefined;
  /** Whether it does more with a string than comparing it. */
  readonly isCostly: boolean;
}

const dependences = new WeakMap<Expression, Dependence | undefined>();

/**
 * Works out a function of one string column once for each entry of its dictionary. That happens at the first row that
 * has the entry, so an entry that no row asks for cannot raise an error. Declines for any other expression.
 */
export function compilePerEntry(expression: Expression, out: Emitter): Operand | undefined {
  const { column, isCostly } = dependenceOf(expression) ?? {};
  if (column?.type.kind !== 'string' || !isCostly || !givesPlainValue(expression)) return undefined;
  const subject = out.column(column);
  if (subject.form !== 'bytes' || subject.origin === undefined) return undefined;
  const { origin } = subject;
  const keeper = out.constant('entryResults', new EntryResults());
  const results = out.hoist('results', `${keeper}.forColumn(${origin.column})`);
  const hasEntry = out.define('hasEntry', both(`(${results} !== null)`, not(subject.isNull)));
  const result = out.variable('known', `${hasEntry} ? ${results}[${origin.entry}] : undefined`);
  out.when(`${result} === undefined`, () => {
    const computed = out.withColumn(column, { ...subject, origin: undefined }, () => out.compile(expression));
    out.line(`${result} = ${boxed(out, computed)};`);
    out.lineIf(hasEntry, `${keeper}.keep(${origin.entry}, ${result});`);
  });
  return unboxed(out, expression.type, result);
}

function givesPlainValue(expression: Expression): boolean {
  const { type } = expression;
  if (type.kind === 'string') return !staysBytes(expression);
  return placeholderOf(type) !== 'null';
}

function dependenceOf(expression: Expression): Dependence | undefined {
  if (!dependences.has(expression)) dependences.set(expression, deriveDependence(expression));
  return dependences.get(expression);
}

function deriveDependence(node: Expression): Dependence | undefined {
  if (node.kind === 'column') return { column: node, isCostly: false };
  if (['udf', 'let', 'lambda'].includes(node.kind) || (node.kind === 'call' && node.volatile)) return undefined;
  let column: ColumnReference | undefined;
  let isCostly = worksOnText(node);
  for (const child of childrenOf(node)) {
    const part = dependenceOf(child);
    if (part === undefined || (column && part.column && column.id !== part.column.id)) return undefined;
    column ??= part.column;
    isCostly ||= part.isCostly;
  }
  return { column, isCostly };
}

function worksOnText(node: Expression): boolean {
  if (node.kind === 'cast') return node.input.type.kind === 'string';
  if (node.kind !== 'call' || isComparison(node) || node.name === 'isnull' || node.name === 'isnotnull') return false;
  return node.args.some(({ type }) => type.kind === 'string');
}
