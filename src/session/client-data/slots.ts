import { notImplemented, SqlError } from '../../errors/sql-error.ts';
import { SQL_TYPES, type WireType, wireTypeByOid, wireTypeOf } from '../../results/postgres/type-oids.ts';
import { arrayType, type DataType, STRING } from '../../types/data-type.ts';
import { typeSql } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';

/** A parameter of a prepared statement: the form in which the client sends it, and the type that it stands for. */
export interface ParameterSlot {
  readonly wireType: WireType;
  readonly type: DataType;
}

/** A parameter or an array element as read: a finished value, or text that a cast will finish. */
export type Decoded = { readonly value: Value } | { readonly text: string };

const UNSPECIFIED_OIDS = [0, 705];

/** Gives `undefined` where the statement must say what the type is. JSON may stand for any nested type. */
export function declaredType(oid: number): DataType | undefined {
  const wireType = declaredWireType(oid);
  if (wireType === undefined || (isJson(wireType) && !wireType.isArray)) return undefined;
  const sqlType = SQL_TYPES[wireType.name];
  return wireType.isArray ? arrayType(sqlType) : sqlType;
}

export function parameterSlot(oid = 0, inferred?: DataType): ParameterSlot {
  const type = declaredType(oid) ?? (inferred === undefined || inferred.kind === 'void' ? STRING : inferred);
  return { wireType: declaredWireType(oid) ?? wireTypeOf(type), type };
}

export function isJson({ name }: WireType): boolean {
  return name === 'json' || name === 'jsonb';
}

export function malformedParameter(type: DataType): SqlError {
  return new SqlError('CAST_INVALID_INPUT', `The value is not a valid ${typeSql(type)}.`);
}

function declaredWireType(oid: number): WireType | undefined {
  const wireType = wireTypeByOid(oid);
  if (wireType !== undefined || UNSPECIFIED_OIDS.includes(oid)) return wireType;
  throw notImplemented(`parameters of the Postgres type with OID ${oid}`);
}
