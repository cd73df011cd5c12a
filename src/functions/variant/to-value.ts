import { SqlError } from '../../errors/sql-error.ts';
import type { DataType } from '../../types/data-type.ts';
import { checkTimeZone } from '../../types/datetime/index.ts';
import type { Environment } from '../../types/environment.ts';
import { type Exact, fitsInt64, rescale } from '../../types/exact.ts';
import { typeName, typeSql } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';
import type { Converter } from '../cast/failures.ts';
import { castImplementation } from '../cast/index.ts';
import { canCast } from '../coercion/cast-rules.ts';
import type { Scalar } from './encoding/read-scalar.ts';
import type { VariantNode } from './encoding/variant-node.ts';
import { detached } from './from-value.ts';
import { variantJson } from './write-json.ts';

export type NodeCast = (node: VariantNode) => Value;

/** Gives `undefined` where the node is no value of the type. */
type Attempt = (node: VariantNode) => Value | undefined;

const LONGEST_QUOTED_VALUE = 100;
const MICROSECOND_SCALE = 6;

/** With `isTry`, each part that does not fit becomes NULL by itself. Otherwise it raises, in ANSI mode or not. */
export function nodeCast(to: DataType, isTry: boolean, env: Environment): NodeCast {
  if (to.kind === 'variant') return detached;
  const attempt = attemptFor(to, (part) => nodeCast(part, isTry, env), env);
  return (node) => {
    const value = attempt(node);
    if (value !== undefined || isTry || node.isNull()) return value ?? null;
    const shown = variantJson(node, checkTimeZone(env.timeZone)).slice(0, LONGEST_QUOTED_VALUE);
    throw new SqlError('INVALID_VARIANT_CAST', `The VARIANT ${shown} is not a valid ${typeSql(to)}.`, {
      hint: '`try_variant_get` and `try_cast` give NULL for such values.',
    });
  };
}

function attemptFor(to: DataType, castFor: (part: DataType) => NodeCast, env: Environment): Attempt {
  if (to.kind === 'array') {
    const castElement = castFor(to.element);
    return (node) => (node.kind === 'array' ? node.members().map(castElement) : undefined);
  }
  if (to.kind === 'map') {
    const castValue = castFor(to.value);
    return (node) => (node.kind === 'object' ? node.entries().map(([key, part]) => [key, castValue(part)]) : undefined);
  }
  if (to.kind === 'struct') {
    const readers = to.fields.map(({ name, type }) => fieldReader(name, castFor(type)));
    return (node) => (node.kind === 'object' ? readers.map((read) => read(node)) : undefined);
  }
  const castScalar = scalarCast(to, env);
  const zone = checkTimeZone(env.timeZone);
  return (node) => {
    if (node.kind === 'scalar') return castScalar(node.scalar());
    return to.kind === 'string' ? variantJson(node, zone) : undefined;
  };
}

function fieldReader(name: string, cast: NodeCast): NodeCast {
  return (object) => {
    const field = object.find(name);
    return field === undefined ? null : cast(field);
  };
}

/** The type of a leaf is known only when it is read, so casts are made as they are needed. */
function scalarCast(to: DataType, env: Environment): (scalar: Scalar) => Value | undefined {
  const casts = new Map<string, Converter>();
  return ({ type, value }) => {
    if (value === null) return null;
    const name = typeName(type);
    let cast = casts.get(name);
    if (cast === undefined) {
      cast = castOrNull(type, to, env);
      casts.set(name, cast);
    }
    return cast(value as never) ?? undefined;
  };
}

function castOrNull(from: DataType, to: DataType, env: Environment): Converter {
  if (!canCast(from, to, 'try')) return () => null;
  const cast = castImplementation(from, to, 'try', env);
  if (to.kind !== 'timestamp' || (from.kind !== 'bigint' && from.kind !== 'decimal')) return cast;
  // A plain cast gives some other timestamp for seconds that are out of range.
  const scale = from.kind === 'decimal' ? from.scale : 0;
  return (seconds: Exact) => (fitsInt64(rescale(seconds, scale, MICROSECOND_SCALE)) ? cast(seconds as never) : null);
}
