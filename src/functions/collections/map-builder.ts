import { SqlError } from '../../errors/sql-error.ts';
import { containsType, type DataType } from '../../types/data-type.ts';
import { choiceSetting, type Environment } from '../../types/environment.ts';
import { valueKey } from '../../types/ordering.ts';
import { typeSql } from '../../types/type-names.ts';
import type { MapEntry, MapValue } from '../../types/value.ts';
import { dataTypeMismatch } from '../binding/errors.ts';
import { sparkText } from '../text/spark-text.ts';

export function checkMapKeyType(type: DataType): void {
  if (containsType(type, ({ kind }) => kind === 'map' || kind === 'variant')) {
    throw dataTypeMismatch('INVALID_MAP_KEY_TYPE', `The keys of a map cannot be of type ${typeSql(type)}.`);
  }
}

/** Makes maps from entries. It refuses a NULL key, and treats a repeated one as spark.sql.mapKeyDedupPolicy says. */
export function mapBuilder(keyType: DataType, env: Environment): (entries: Iterable<MapEntry>) => MapValue {
  const keyOf = valueKey(keyType);
  const lastWins = choiceSetting(env, 'spark.sql.mapKeyDedupPolicy', 'EXCEPTION') === 'LAST_WIN';
  return (entries) => {
    const byKey = new Map<unknown, MapEntry>();
    for (const [key, value] of entries) {
      if (key === null) throw new SqlError('NULL_MAP_KEY', 'The key of a map cannot be NULL.');
      const identity = keyOf(key);
      const earlier = byKey.get(identity);
      if (earlier !== undefined && !lastWins) {
        throw new SqlError('DUPLICATED_MAP_KEY', `The key ${sparkText(keyType, env)(key)} appears twice in a map.`, {
          hint: 'To keep the last value, set spark.sql.mapKeyDedupPolicy to LAST_WIN.',
        });
      }
      byKey.set(identity, [earlier?.[0] ?? (key === 0 ? 0 : key), value]);
    }
    return [...byKey.values()];
  };
}
