import { arrayType, BOOLEAN, type DataType, INT, isIntegral, STRING } from '../../../types/data-type.ts';
import { NAME, OID, tagged } from '../../../types/postgres/named-types.ts';
import type { Value } from '../../../types/value.ts';
import { unexpectedInputType } from '../../binding/errors.ts';
import { type ScalarFunction, scalar } from '../../definition.ts';
import { optional } from '../../parameters.ts';
import { formatType } from './builtin-types.ts';
import { byOid, catalogFunction, systemOf } from './catalog-function.ts';
import {
  findOid,
  nameOfOid,
  type ObjectNames,
  objectNames,
  REFERENCE_TYPES,
  type ReferenceType,
  requireOid,
} from './object-names.ts';

const VISIBILITY_TESTS: Readonly<Record<string, ReferenceType>> = {
  pg_table_is_visible: 'regclass',
  pg_type_is_visible: 'regtype',
  pg_function_is_visible: 'regproc',
};

/** Between OIDs and names. */
export const REFERENCE_FUNCTIONS: readonly ScalarFunction[] = [
  ...REFERENCE_TYPES.flatMap((type) => [
    conversion(`${type}in`, type, tagged(OID, type), requireOid),
    conversion(`${type}out`, type, STRING, nameOfOid),
    catalogFunction({
      name: `to_${type}`,
      parameters: { name: STRING },
      returns: tagged(OID, type),
      gather: (system) => objectNames(system, type),
      answer: (names, text: string) => findOid(names, text) ?? null,
    }),
  ]),
  ...Object.entries(VISIBILITY_TESTS).map(([name, type]) =>
    catalogFunction({
      name,
      parameters: { oid: OID },
      returns: BOOLEAN,
      gather: (system) => objectNames(system, type).objects,
      answer: (objects, oid: number) => objects.get(oid)?.isVisible ?? null,
    }),
  ),
  catalogFunction({
    name: 'pg_collation_is_visible',
    parameters: { oid: OID },
    returns: BOOLEAN,
    gather: (system) => byOid(system.rows('pg_collation'), () => true),
    answer: (collations, oid: number) => collations.get(oid) ?? null,
  }),
  // The catalogs list no such objects, and Postgres gives NULL for an OID that names none.
  scalar({
    name: 'pg_operator_is_visible',
    aliases: [
      'conversion',
      'opclass',
      'opfamily',
      'statistics_obj',
      'ts_config',
      'ts_dict',
      'ts_parser',
      'ts_template',
    ].map((kind) => `pg_${kind}_is_visible`),
    parameters: { oid: OID },
    returns: BOOLEAN,
    run: () => null,
  }),
  catalogFunction({
    name: 'pg_get_userbyid',
    parameters: { role: OID },
    returns: NAME,
    gather: (system) => objectNames(system, 'regrole').objects,
    answer: (roles, oid: number) => roles.get(oid)?.name ?? `unknown (OID=${oid})`,
  }),
  scalar({
    name: 'format_type',
    parameters: { type: OID, modifier: optional(INT) },
    returns: STRING,
    acceptsNulls: true,
    run: (oid: number | null, modifier: number | null) => (oid === null ? null : formatType(oid, modifier)),
  }),
];

/** Converts one value, or each element of an array. */
function conversion(
  name: string,
  type: ReferenceType,
  result: DataType,
  convert: (names: ObjectNames, value: never) => Value,
): ScalarFunction {
  return scalar<ObjectNames>({
    name,
    parameters: { value: 'any' },
    bind: (call) => {
      const given = call.args[0].type;
      const each = given.kind === 'array' ? given.element : given;
      const takesOid = result.kind === 'string';
      if (each.kind !== 'void' && !(takesOid ? isIntegral(each) : each.kind === 'string')) {
        throw unexpectedInputType(call, 0, takesOid ? 'an OID' : 'a name');
      }
      return { type: given.kind === 'array' ? arrayType(result) : result, options: objectNames(systemOf(call), type) };
    },
    prepare: ({ options }) => {
      const convertOne = (value: Value): Value => (value === null ? null : convert(options, value as never));
      return (value: Value) => (Array.isArray(value) ? value.map(convertOne) : convertOne(value));
    },
  });
}
