import { SqlError } from '../../errors/sql-error.ts';
import type { BindContext } from '../../functions/definition.ts';
import { labelOf } from '../../functions/text/expression-label.ts';
import { literal, reference } from '../../plan/build.ts';
import type { AggregateCall, Attribute, Expression, NamedExpression } from '../../plan/expression.ts';
import type { Expand, LogicalPlan } from '../../plan/logical-plan.ts';
import { INT } from '../../types/data-type.ts';
import { toExact } from '../../types/exact.ts';
import type { Value } from '../../types/value.ts';
import { withAddedColumns } from '../names/bound-relation.ts';
import { matchingKey } from './matching-key.ts';

const MOST_KEYS = 64;

/** Repeats each row for each grouping set, with NULL for the keys that the set leaves out, and the set's number. */
export class GroupingSets {
  private readonly keys: readonly NamedExpression[];
  private readonly keyTexts: readonly string[];
  /** For each set, whether it has each key. */
  private readonly members: readonly (readonly boolean[])[];
  private readonly context: BindContext;
  /** The columns whose value depends on the set alone: its number, and the results of grouping functions. */
  private readonly markers = new Map<string, { attribute: Attribute; values: readonly Value[] }>();

  constructor(keys: readonly NamedExpression[], sets: readonly (readonly Expression[])[], context: BindContext) {
    if (keys.length > MOST_KEYS) {
      throw new SqlError('GROUPING_SIZE_LIMIT_EXCEEDED', `Grouping sets can have at most ${MOST_KEYS} keys.`);
    }
    this.keys = keys;
    this.keyTexts = keys.map((key) => matchingKey(key.expression));
    this.members = sets.map((set) => {
      const texts = new Set(set.map(matchingKey));
      return this.keyTexts.map((text) => texts.has(text));
    });
    this.context = context;
    this.markers.set('', {
      attribute: { ...context.ids.attribute('grouping_set', INT), notNull: true },
      values: sets.map((_, index) => index),
    });
  }

  /** The value of a call of `grouping` or `grouping_id`. */
  valueOf(call: AggregateCall): Expression {
    const text = matchingKey(call);
    let marker = this.markers.get(text);
    if (marker === undefined) {
      const ordinals = call.name === 'grouping' ? [this.ordinalOf(call.args[0])] : this.allOrdinals(call.args);
      const attribute = { ...this.context.ids.attribute(labelOf(call), call.type), notNull: true };
      marker = { attribute, values: this.members.map((has) => absenceBits(ordinals.map((ordinal) => has[ordinal]))) };
      this.markers.set(text, marker);
    }
    return reference(marker.attribute);
  }

  expand(input: LogicalPlan): Expand {
    const computed: NamedExpression[] = [];
    const values = this.keys.map(({ attribute, expression }) => {
      if (expression.kind === 'column') return expression;
      const column = this.context.ids.named(attribute.name, expression);
      computed.push(column);
      return reference(column.attribute);
    });
    const markers = [...this.markers.values()];
    const projections = this.members.map((has, set) => [
      ...values.map((value, ordinal) => (has[ordinal] ? value : literal(null, value.type))),
      ...markers.map((marker) => literal(marker.values[set], marker.attribute.type)),
    ]);
    const added = [...this.keys, ...markers].map(({ attribute }) => attribute);
    return { kind: 'expand', input: withAddedColumns(input, computed), added, projections };
  }

  private ordinalOf(key: Expression): number {
    const ordinal = this.keyTexts.indexOf(matchingKey(key));
    if (ordinal >= 0) return ordinal;
    throw new SqlError('GROUPING_COLUMN_MISMATCH', `grouping() takes a grouping key, and ${labelOf(key)} is not one.`);
  }

  private allOrdinals(args: readonly Expression[]): number[] {
    const areTheKeys =
      args.length === this.keys.length && args.every((arg, ordinal) => matchingKey(arg) === this.keyTexts[ordinal]);
    if (args.length === 0 || areTheKeys) return this.keys.map((_, ordinal) => ordinal);
    const sentence = 'grouping_id() takes no arguments, or all the grouping keys in their order.';
    throw new SqlError('GROUPING_ID_COLUMN_MISMATCH', sentence);
  }
}

/** One bit for each key, the first being the highest, that is set where the key is absent. */
function absenceBits(present: readonly boolean[]): Value {
  const bits = present.reduce((higher, isPresent) => higher * 2n + (isPresent ? 0n : 1n), 0n);
  return toExact(BigInt.asIntN(MOST_KEYS, bits));
}
