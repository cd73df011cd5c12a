import { layoutOf } from '../columns/column.ts';
import { canFail, hasVolatile } from '../optimizer/facts/effects.ts';
import { conjuncts } from '../plan/build.ts';
import { asConstantComparison } from '../plan/comparison.ts';
import type { Attribute, ColumnId, Expression } from '../plan/expression.ts';
import { referencedColumns } from '../plan/references.ts';
import { rangeOfColumn } from '../sources/value-ranges.ts';
import type { DataType } from '../types/data-type.ts';
import { isHashable } from './hashable-key.ts';
import { isIntegerKey } from './key-filters.ts';
import type { Pipeline, ProbeStep, StageId, Step } from './physical-plan.ts';
import { dropsUnmatched, expressionsOfStep } from './steps.ts';

/** A simple test of one source column. A row that fails it would be dropped by one of the pipeline's steps. */
export type EarlyTest = { readonly ordinal: number } & (
  | { readonly kind: 'range'; readonly min: number; readonly max: number }
  | { readonly kind: 'texts'; readonly texts: readonly string[] }
  | { readonly kind: 'keys'; readonly stage: StageId; readonly keyIndex: number }
);

type Ordinals = Map<ColumnId, number>;

const MAX_TEXTS = 32;
const INTEGERS: readonly DataType['kind'][] = ['tinyint', 'smallint', 'int', 'bigint'];

export function earlyTestsOf({ attributes, steps }: Pick<Pipeline, 'attributes' | 'steps'>): EarlyTest[] {
  const ordinals: Ordinals = new Map(attributes.map(({ id }, ordinal) => [id, ordinal]));
  const tests: EarlyTest[] = [];
  for (const step of steps) {
    if (expressionsOfStep(step).some(hasVolatile)) break;
    if (step.kind === 'project') addRenames(step, ordinals);
    if (step.kind === 'filter') tests.push(...conditionTests(step.condition, ordinals));
    if (step.kind === 'keyFilter') tests.push(...keyTest(step.column.id, step.stage, step.keyIndex, ordinals));
    if (step.kind !== 'probe') continue;
    tests.push(...probeTests(step, ordinals));
    // A row that flags a match has had an effect, even if a later step drops it.
    if (step.flagsMatches) break;
  }
  return tests;
}

function addRenames({ items }: Extract<Step, { kind: 'project' }>, ordinals: Ordinals): void {
  for (const { attribute, expression } of items) {
    const ordinal = expression.kind === 'column' ? ordinals.get(expression.id) : undefined;
    if (ordinal !== undefined) ordinals.set(attribute.id, ordinal);
  }
}

function probeTests({ mode, keys, nullSafe, stage }: ProbeStep, ordinals: Ordinals): EarlyTest[] {
  if (!dropsUnmatched(mode)) return [];
  return keys.flatMap((key, keyIndex) => {
    const column = withoutWidening(key);
    const isTestable = isIntegerKey(key.type) || key.type.kind === 'string';
    return column.kind === 'column' && isTestable && !nullSafe[keyIndex]
      ? keyTest(column.id, stage, keyIndex, ordinals)
      : [];
  });
}

/** A cast to a wider integer changes no value. */
function withoutWidening(key: Expression): Expression {
  if (key.kind !== 'cast') return key;
  const [from, to] = [key.input, key].map(({ type }) => INTEGERS.indexOf(type.kind));
  return from >= 0 && from < to ? key.input : key;
}

function keyTest(id: ColumnId, stage: StageId, keyIndex: number, ordinals: Ordinals): EarlyTest[] {
  const ordinal = ordinals.get(id);
  return ordinal === undefined ? [] : [{ kind: 'keys', ordinal, stage, keyIndex }];
}

/** A term behind one that can fail gives no test, so that the error is raised whatever the size of the input. */
function conditionTests(condition: Expression, ordinals: Ordinals): EarlyTest[] {
  const terms = conjuncts(condition);
  const firstFailing = terms.findIndex(canFail);
  const termsByColumn = new Map<ColumnId, { column: Attribute; terms: Expression[] }>();
  for (const term of firstFailing < 0 ? terms : terms.slice(0, firstFailing)) {
    for (const [id, column] of referencedColumns([term])) {
      const entry = termsByColumn.get(id) ?? { column, terms: [] };
      termsByColumn.set(id, entry);
      entry.terms.push(term);
    }
  }
  return [...termsByColumn.values()].flatMap(({ column, terms }) => {
    const ordinal = ordinals.get(column.id);
    if (ordinal === undefined) return [];
    return column.type.kind === 'string' ? textTests(terms, column, ordinal) : rangeTest(terms, column, ordinal);
  });
}

function rangeTest(terms: readonly Expression[], { id, type }: Attribute, ordinal: number): EarlyTest[] {
  if (!isIntegerKey(type) && layoutOf(type) !== 'float64') return [];
  const { min, max } = rangeOfColumn(terms, id, type) ?? {};
  if (typeof min !== 'number' && typeof max !== 'number') return [];
  const [low, high] = [typeof min === 'number' ? min : -Infinity, typeof max === 'number' ? max : Infinity];
  return [{ kind: 'range', ordinal, min: low, max: high }];
}

function textTests(terms: readonly Expression[], { id, type }: Attribute, ordinal: number): EarlyTest[] {
  if (!isHashable(type)) return [];
  return terms.flatMap((term): EarlyTest[] => {
    const texts = possibleTexts(term, id);
    return texts === undefined || texts.length > MAX_TEXTS ? [] : [{ kind: 'texts', ordinal, texts }];
  });
}

/** The only values of the column for which the condition can be true, if it lists them. */
function possibleTexts(condition: Expression, id: ColumnId): string[] | undefined {
  const isColumn = (operand: Expression): boolean => operand.kind === 'column' && operand.id === id;
  if (condition.kind === 'and' || condition.kind === 'or') {
    const options = condition.terms.map((term) => possibleTexts(term, id));
    if (condition.kind === 'and') return options.find((texts) => texts !== undefined);
    return options.every((texts) => texts !== undefined) ? options.flat() : undefined;
  }
  if (condition.kind === 'inList') {
    return isColumn(condition.input) ? condition.values.filter((value) => typeof value === 'string') : undefined;
  }
  const comparison = asConstantComparison(condition);
  const text = comparison?.constant.value;
  return comparison?.operator === '=' && isColumn(comparison.operand) && typeof text === 'string' ? [text] : undefined;
}
