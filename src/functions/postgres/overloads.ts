import { SqlError } from '../../errors/sql-error.ts';
import type { Expression } from '../../plan/expression.ts';
import { type DataType, isAnsiInterval, STRING } from '../../types/data-type.ts';
import { NUMERIC } from '../../types/postgres/named-types.ts';
import { typeSql } from '../../types/type-names.ts';
import { isUntyped } from '../coercion/untyped.ts';
import { type CallSite, type Implementation, type ScalarFunction, type Signature, scalar } from '../definition.ts';
import { repeated } from '../parameters.ts';
import { convert } from './casts.ts';

/** `decimal` takes any number but a float, and `array` any array, each as it is. */
export type Accepted = DataType | 'decimal' | 'array' | 'any';

/** One of the forms of a function. It has an implementation, or stands for another expression. */
export interface Overload {
  readonly takes: readonly Accepted[];
  readonly returns?: DataType | ((args: readonly Expression[]) => DataType);
  readonly run?: Implementation;
  prepare?(signature: Signature): Implementation;
  as?(args: Expression[], call: CallSite): Expression;
}

/** The casts that Postgres makes unasked, best first. */
const WIDENINGS: Partial<Record<DataType['kind'], readonly string[]>> = {
  tinyint: ['smallint', 'int', 'bigint', 'double', 'decimal'],
  smallint: ['int', 'bigint', 'double', 'decimal'],
  int: ['bigint', 'double', 'decimal'],
  bigint: ['double', 'decimal'],
  decimal: ['double'],
  float: ['double'],
  date: ['timestamp', 'timestamp_ntz'],
  timestamp_ntz: ['timestamp'],
};

const COST_OF_ANY = 0.5;

/** A function that is resolved by the types of its arguments. Among forms that fit equally well, the first wins. */
export function overloaded(
  names: string | readonly string[],
  overloads: readonly Overload[],
  traits: Pick<ScalarFunction, 'acceptsNulls' | 'neverFails'> = {},
): ScalarFunction {
  const [name, ...aliases] = [names].flat();
  return scalar<number>({
    name,
    aliases,
    ...traits,
    parameters: { values: repeated('any') },
    rewrite: (call) => {
      const overload = overloads[bestOverload(overloads, call)];
      return overload.as?.(converted(overload, call), call);
    },
    bind: (call) => {
      const index = bestOverload(overloads, call);
      const args = converted(overloads[index], call);
      const { returns = args[0].type } = overloads[index];
      return { type: typeof returns === 'function' ? returns(args) : returns, args, options: index };
    },
    prepare: (signature) => {
      const { run, prepare } = overloads[signature.options];
      return (run ?? prepare?.(signature)) as Implementation;
    },
  });
}

/** A form that is Spark's function of that name. */
export function sparks(name: string, ...takes: Accepted[]): Overload {
  return { takes, as: (args, call) => call.call(name, ...args) };
}

export function noSuchForm({ name, args }: Pick<CallSite, 'name' | 'args'>): SqlError {
  const types = args.map(({ type }) => type.postgres?.toUpperCase() ?? typeSql(type));
  const written = name.replace(/^pg_catalog\.(prefix)?/, '');
  return new SqlError('UNDEFINED_FUNCTION', `No form of \`${written}\` takes (${types.join(', ')}).`, {
    hint: 'Cast the arguments to the types that it takes.',
  });
}

function bestOverload(overloads: readonly Overload[], call: CallSite): number {
  const { args } = call;
  const costs = overloads.map(({ takes }) =>
    takes.length === args.length ? args.reduce((sum, arg, at) => sum + costOf(arg, takes[at], args), 0) : Infinity,
  );
  const lowest = Math.min(...costs);
  if (lowest === Infinity) throw noSuchForm(call);
  return costs.indexOf(lowest);
}

function costOf(arg: Expression, accepted: Accepted, args: readonly Expression[]): number {
  if (accepted === 'any') return COST_OF_ANY;
  const wanted = typeof accepted === 'string' ? accepted : accepted.kind;
  if (isUntyped(arg)) {
    if (accepted === 'array') return arg.type.kind === 'void' ? 1 : Infinity;
    return wanted === 'string' || args.some((other) => other.type.kind === wanted) ? 0 : 1;
  }
  const { type } = arg;
  if (type.kind === wanted || (isAnsiInterval(type) && wanted === 'calendarInterval')) return 0;
  const rank = WIDENINGS[type.kind]?.indexOf(wanted) ?? -1;
  return rank < 0 ? Infinity : 1 + rank / 10;
}

function converted({ takes }: Overload, call: CallSite): Expression[] {
  return call.args.map((arg, index) => {
    const accepted = takes[index];
    if (accepted === 'any') return arg.kind === 'parameter' && isUntyped(arg) ? convert(arg, STRING, call) : arg;
    if (accepted === 'array')
      return arg.type.kind === 'array' ? arg : convert(arg, { kind: 'array', element: STRING }, call);
    const type = accepted === 'decimal' ? NUMERIC : accepted;
    return arg.type.kind === type.kind && !isUntyped(arg) ? arg : convert(arg, type, call);
  });
}
