import { layoutOf } from '../../columns/column.ts';
import { isIntegerKey } from '../../planner/key-filters.ts';
import type { Grouping } from '../../planner/physical-plan.ts';
import { asValue, writeColumn } from '../column-access.ts';
import type { Emitter } from '../emitter.ts';
import { floatingComparison, rangeCode } from '../inline/comparison.ts';
import { compileKey, hashKeys } from '../keys.ts';
import { both, type Code, choose, isNarrow, not, type Operand } from '../operand.ts';
import type { Origin } from '../origins.ts';
import { findPlace, packKeys, rememberPlace } from './packed-keys.ts';

interface Search {
  readonly table: Code;
  readonly grouping: Grouping;
  /** The variable that gets the group's number. */
  readonly group: Code;
}

const MAX_PACKED_KEYS = 16;

/** Finds or adds the row's group in a GroupTable, by the cheapest way that its keys allow. */
export function findGroup(out: Emitter, table: Code, grouping: Grouping): Code {
  out.comment('find the group');
  const search: Search = { table, grouping, group: out.variable('group', '-1') };
  const origins = out.origins.of(grouping.keys);
  if (origins !== undefined && origins.length > 0) findByOrigins(out, search, origins);
  else findByKeys(out, search);
  return search.group;
}

/** Rows with the same origins have the same keys, so only the first of them is looked up. */
function findByOrigins(out: Emitter, search: Search, origins: readonly Origin[]): void {
  const { table, group } = search;
  const sizes = origins.map((origin) => origin.size());
  const identities = origins.map((origin) => origin.identity());
  const known = out.hoist(
    'groupsByOrigin',
    `${table}.groupsByOrigin([${identities.join(', ')}], ${sizes.join(' * ')})`,
  );
  const place = out.variable('place', '0');
  out.when(`${known} !== null`, () => {
    for (const [position, origin] of origins.entries()) {
      out.line(`${place} = ${position === 0 ? '' : `${place} * ${sizes[position]} + `}${origin.index()};`);
    }
    out.line(`${group} = ${known}[${place}] - 1;`);
  });
  out.when(`${group} < 0`, () => {
    findByKeys(out, search);
    out.lineIf(`${known} !== null`, `${known}[${place}] = ${group} + 1;`);
  });
}

/** Integer keys within their expected ranges are packed into one number. Any others are hashed and compared. */
function findByKeys(out: Emitter, search: Search): void {
  const { table, grouping, group } = search;
  const compared = grouping.keys.slice(0, grouping.comparedKeyCount).map((key) => compileKey(out, key));
  if (compared.length > MAX_PACKED_KEYS || !compared.every(({ type }) => isIntegerKey(type))) {
    findByHash(out, search, compared);
    return;
  }
  const packed = packKeys(out, table, compared);
  const findPacked = (): void => {
    const place = findPlace(out, table, packed, group);
    out.when(`${group} < 0`, () => {
      addGroup(out, search, compared, hashKeys(out, compared));
      rememberPlace(out, table, place, packed, group);
    });
  };
  out.when(`${packed} >= 0`, findPacked, () => findByHash(out, search, compared));
}

function findByHash(out: Emitter, search: Search, compared: readonly Operand[]): void {
  const { table, group } = search;
  const hash = hashKeys(out, compared);
  const buckets = out.define('buckets', `${table}.buckets`);
  const mask = out.define('mask', `${buckets}.length - 1`);
  const bucket = out.name('bucket');
  out.block(`for (let ${bucket} = (${hash} << 1) & ${mask}; ; ${bucket} = (${bucket} + 2) & ${mask})`, () => {
    out.line(`${group} = ${buckets}[${bucket}] - 1;`);
    out.when(`${group} < 0`, () => {
      addGroup(out, search, compared, hash);
      out.line(`${table}.fillBucket(${bucket}, ${group});`);
      out.line('break;');
    });
    out.lineIf(`${buckets}[${bucket} + 1] !== ${hash}`, 'continue;');
    for (const [ordinal, key] of compared.entries()) {
      out.lineIf(not(isStoredKey(out, keyBuilder(out, table, ordinal), group, key)), 'continue;');
    }
    out.line('break;');
  });
}

function addGroup(out: Emitter, { table, grouping, group }: Search, compared: readonly Operand[], hash: Code): void {
  out.line(`${group} = ${table}.addGroup(${hash});`);
  for (const [ordinal, key] of grouping.keys.entries()) {
    writeColumn(out, keyBuilder(out, table, ordinal), group, compared[ordinal] ?? out.compile(key));
  }
}

function keyBuilder(out: Emitter, table: Code, ordinal: number): Code {
  return out.hoist('keyColumn', `${table}.keys.columns[${ordinal}]`);
}

function isStoredKey(out: Emitter, builder: Code, group: Code, key: Operand): Code {
  const storedIsNull = out.define('isNull', `${builder}.nulls !== null && ${builder}.nulls[${group}] !== 0`);
  return choose(key.isNull, storedIsNull, both(not(storedIsNull), equalsStored(out, builder, group, key)));
}

function equalsStored(out: Emitter, builder: Code, group: Code, key: Operand): Code {
  if (key.form === 'bytes') {
    return `equalBytes(${rangeCode(key)}, ${builder}.source, ${builder}.offsets[${group}], ${builder}.offsets[${group} + 1])`;
  }
  const operand = asValue(out, key);
  const stored = `${builder}.values[${group}]`;
  const layout = layoutOf(key.type);
  if (layout === 'boolean') return `(${operand.value} === (${stored} !== 0))`;
  if (layout === 'float64') return floatingComparison('=', operand.value, stored);
  return choose(
    isNarrow(operand),
    `(${operand.value} === ${stored})`,
    `holdsWide(${builder}, ${group}, ${operand.value})`,
  );
}
