import { daysFromCivil, yearOfDays } from '../calendar.ts';
import { SECONDS_PER_DAY } from '../units.ts';
import type { TimeZone } from './time-zone.ts';

export type NameStyle = 'short' | 'long' | 'shortGeneric' | 'longGeneric';

/** Well-known zones: the region that their names are read as, the start of the long name, and the abbreviations. */
const NAMED_ZONES: readonly (readonly [region: string, name: string, standard: string, daylight?: string])[] = [
  ['America/Los_Angeles', 'Pacific', 'PST', 'PDT'],
  ['America/Denver', 'Mountain', 'MST', 'MDT'],
  ['America/Chicago', 'Central', 'CST', 'CDT'],
  ['America/New_York', 'Eastern', 'EST', 'EDT'],
  ['America/Halifax', 'Atlantic', 'AST', 'ADT'],
  ['America/Anchorage', 'Alaska', 'AKST', 'AKDT'],
  ['Pacific/Honolulu', 'Hawaii-Aleutian', 'HST', 'HDT'],
  ['America/Sao_Paulo', 'Brasilia', 'BRT', 'BRST'],
  ['America/Argentina/Buenos_Aires', 'Argentina', 'ART'],
  ['Europe/Lisbon', 'Western European', 'WET', 'WEST'],
  ['Europe/Paris', 'Central European', 'CET', 'CEST'],
  ['Europe/Bucharest', 'Eastern European', 'EET', 'EEST'],
  ['Europe/Moscow', 'Moscow', 'MSK', 'MSD'],
  ['Africa/Lagos', 'West Africa', 'WAT'],
  ['Africa/Johannesburg', 'South Africa', 'SAST'],
  ['Asia/Karachi', 'Pakistan', 'PKT'],
  ['Asia/Singapore', 'Singapore', 'SGT'],
  ['Asia/Hong_Kong', 'Hong Kong', 'HKT', 'HKST'],
  ['Asia/Seoul', 'Korean', 'KST', 'KDT'],
  ['Asia/Tokyo', 'Japan', 'JST', 'JDT'],
  ['Australia/Perth', 'Australian Western', 'AWST', 'AWDT'],
  ['Australia/Adelaide', 'Australian Central', 'ACST', 'ACDT'],
  ['Australia/Sydney', 'Australian Eastern', 'AEST', 'AEDT'],
  ['Pacific/Auckland', 'New Zealand', 'NZST', 'NZDT'],
];

const UNIVERSAL_NAMES: Readonly<Record<string, string>> = {
  UTC: 'Coordinated Universal Time',
  'Etc/UTC': 'Coordinated Universal Time',
  GMT: 'Greenwich Mean Time',
  'Etc/GMT': 'Greenwich Mean Time',
};

/** Intl has names for recent times only. Like Java, we use today's names for all times. */
const NAMING_YEAR = 2024;

const namesByKey = new Map<string, string>();

/** The English name of a zone at an instant: `PDT`, `Pacific Daylight Time`, `PT` or `Pacific Time`. */
export function zoneName(zone: TimeZone, instant: number, style: NameStyle): string {
  if (zone.fixedOffset !== undefined) {
    if (!(zone.id in UNIVERSAL_NAMES)) return zone.id;
    return style.startsWith('long') ? UNIVERSAL_NAMES[zone.id] : zone.id.slice(-3);
  }
  const [winter] = seasonsOf(zone, yearOfDays(Math.floor(instant / SECONDS_PER_DAY)));
  const isDaylight = zone.offsetAt(instant) > zone.offsetAt(winter);
  const key = `${zone.id} ${style} ${isDaylight}`;
  const name = namesByKey.get(key) ?? lookUpName(zone, isDaylight, style);
  namesByKey.set(key, name);
  return name;
}

/** The offset that the zone has today, outside daylight saving time. */
export function standardOffset(zone: TimeZone): number {
  return zone.offsetAt(seasonsOf(zone, NAMING_YEAR)[0]);
}

/** Pairs of a name and the id of the zone that it is read as. */
export function readableZoneNames(style: 'short' | 'long'): [name: string, id: string][] {
  const regions = NAMED_ZONES.flatMap(([region, name, ...abbreviations]) => {
    const names =
      style === 'short' ? abbreviations : ['Standard', 'Daylight', 'Summer'].map((kind) => `${name} ${kind} Time`);
    return names.map((text = ''): [string, string] => [text, region]);
  });
  const universal = Object.entries(UNIVERSAL_NAMES).map(([id, name]): [string, string] => [name, id]);
  return style === 'short' ? regions : [...regions, ...universal];
}

/** An instant in January and one in July, the one with the smaller offset first. */
function seasonsOf(zone: TimeZone, year: number): number[] {
  const instants = [1, 7].map((month) => daysFromCivil(year, month, 15) * SECONDS_PER_DAY);
  return instants.sort((left, right) => zone.offsetAt(left) - zone.offsetAt(right));
}

function lookUpName(zone: TimeZone, isDaylight: boolean, style: NameStyle): string {
  const instant = seasonsOf(zone, NAMING_YEAR)[isDaylight ? 1 : 0];
  const timeZoneName = style.endsWith('Generic') ? 'longGeneric' : 'long';
  const parts = new Intl.DateTimeFormat('en-US', { timeZone: zone.id, timeZoneName }).formatToParts(instant * 1000);
  const current = parts.find(({ type }) => type === 'timeZoneName')?.value ?? zone.id;
  // A zone may have given up daylight saving time since.
  const name = isDaylight ? current.replace('Standard', 'Summer') : current;
  if (style.startsWith('long') || name.startsWith('GMT')) return name;
  const stem = name.replace(/ (Standard|Daylight|Summer) Time$/, '');
  const abbreviation = NAMED_ZONES.find((entry) => entry[1] === stem)?.[isDaylight ? 3 : 2];
  return abbreviation ?? name.replace(/[^A-Z]/g, '');
}
