import { SqlError } from '../../../errors/sql-error.ts';
import { RegionZone } from './region-zone.ts';
import { FixedZone, formatOffset, parseOffset, type TimeZone, UTC } from './time-zone.ts';

/** A zone, or its id. Code that runs for each row should look the zone up once. */
export type ZoneOrId = TimeZone | string;

/** The abbreviations that Java accepts. */
const SHORT_IDS: Readonly<Record<string, string>> = {
  ACT: 'Australia/Darwin',
  AET: 'Australia/Sydney',
  AGT: 'America/Argentina/Buenos_Aires',
  ART: 'Africa/Cairo',
  AST: 'America/Anchorage',
  BET: 'America/Sao_Paulo',
  BST: 'Asia/Dhaka',
  CAT: 'Africa/Harare',
  CNT: 'America/St_Johns',
  CST: 'America/Chicago',
  CTT: 'Asia/Shanghai',
  EAT: 'Africa/Addis_Ababa',
  ECT: 'Europe/Paris',
  EST: '-05:00',
  HST: '-10:00',
  IET: 'America/Indiana/Indianapolis',
  IST: 'Asia/Kolkata',
  JST: 'Asia/Tokyo',
  MIT: 'Pacific/Apia',
  MST: '-07:00',
  NET: 'Asia/Yerevan',
  NST: 'Pacific/Auckland',
  PLT: 'Asia/Karachi',
  PNT: 'America/Phoenix',
  PRT: 'America/Puerto_Rico',
  PST: 'America/Los_Angeles',
  SST: 'Pacific/Guadalcanal',
  VST: 'Asia/Ho_Chi_Minh',
};

/** Ids can come from data, so the cache is bounded. */
const MAX_CACHED_IDS = 2000;
const zonesById = new Map<string, TimeZone | undefined>();

export function findTimeZone(id: string): TimeZone | undefined {
  const cached = zonesById.get(id);
  if (cached || zonesById.has(id)) return cached;
  if (zonesById.size >= MAX_CACHED_IDS) zonesById.clear();
  const zone = loadZone(Object.hasOwn(SHORT_IDS, id) ? SHORT_IDS[id] : padOffset(id));
  zonesById.set(id, zone);
  return zone;
}

/** Gives the zone, or raises INVALID_TIMEZONE. */
export function checkTimeZone(zone: ZoneOrId): TimeZone {
  const found = typeof zone === 'string' ? findTimeZone(zone) : zone;
  if (found) return found;
  throw new SqlError('INVALID_TIMEZONE', `'${zone}' is not a time zone.`, {
    hint: "Give a region such as 'Europe/Paris', or an offset between '-18:00' and '+18:00'.",
  });
}

/** Spark also takes `+1:00` and `+01:0`. */
function padOffset(id: string): string {
  return id.replace(/([+-])(\d):/, '$10$2:').replace(/([+-]\d\d):(\d)$/, '$1:0$2');
}

function loadZone(id: string): TimeZone | undefined {
  if (id === 'UTC') return UTC;
  if (/^(Z|UT|GMT|Etc\/UTC|Etc\/GMT)$/.test(id)) return new FixedZone(0, id);
  const match = /^(UTC|GMT|UT|)([+-].*)$/.exec(id);
  if (!match) return RegionZone.find(id);
  const [, prefix, offsetText] = match;
  const offset = parseOffset(offsetText);
  if (offset === undefined) return undefined;
  if (prefix === '') return new FixedZone(offset);
  return new FixedZone(offset, offset === 0 ? prefix : prefix + formatOffset(offset));
}

export function machineTimeZone(): string {
  const zone: string | undefined = new Intl.DateTimeFormat().resolvedOptions().timeZone;
  return zone !== undefined && findTimeZone(zone) !== undefined ? zone : 'UTC';
}
