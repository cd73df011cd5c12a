import type { Exact } from './exact.ts';

/**
 * A SQL value inside the engine. NULL is `null` for every type, never `undefined`.
 *
 * | type                         | value                                                    |
 * |------------------------------|----------------------------------------------------------|
 * | BOOLEAN                      | boolean                                                  |
 * | TINYINT, SMALLINT, INT       | number, never -0                                         |
 * | BIGINT                       | Exact                                                    |
 * | DECIMAL                      | Exact: the unscaled value                                |
 * | FLOAT, DOUBLE                | number; a FLOAT has been through `Math.fround`           |
 * | STRING                       | string; `utf8.ts` says how it keeps invalid bytes        |
 * | BINARY                       | Uint8Array                                               |
 * | DATE                         | number: days since 1970-01-01                            |
 * | TIMESTAMP, TIMESTAMP_NTZ     | Exact: microseconds since 1970-01-01 00:00               |
 * | TIME                         | number: microseconds since midnight                      |
 * | year-month interval          | number: months                                           |
 * | day-time interval            | Exact: microseconds                                      |
 * | legacy interval              | CalendarInterval                                         |
 * | VARIANT                      | Variant                                                  |
 * | ARRAY                        | an array of the elements                                 |
 * | STRUCT                       | an array of the fields, in order                         |
 * | MAP                          | an array of [key, value] entries, in order               |
 *
 * Values are shared, so nothing may change one that it was given.
 */
export type Value = null | boolean | number | bigint | string | Uint8Array | readonly Value[];

export type CalendarInterval = readonly [months: number, days: number, microseconds: Exact];

/** The two buffers of the Variant binary encoding. */
export type Variant = readonly [value: Uint8Array, metadata: Uint8Array];

export type MapEntry = readonly [key: Value, value: Value];
export type MapValue = readonly MapEntry[];
export type Row = readonly Value[];
