import type { Random } from '../random.ts';
import { EDGE_DIGITS, EDGE_VALUES } from './edge-values.ts';
import { type Kind, SQL_TYPES } from './kinds.ts';

/** Tame values are small, never zero and often equal, so that arithmetic succeeds and joins find partners. */
export type Temper = 'tame' | 'wild';

export type DecimalShape = readonly [precision: number, scale: number];

export const DECIMAL_SHAPES: readonly DecimalShape[] = [
  [3, 0],
  [5, 2],
  [9, 4],
  [15, 2],
  [16, 0],
  [18, 6],
  [20, 0],
  [25, 10],
  [38, 0],
  [38, 6],
  [38, 18],
  [38, 37],
];

type ScalarKind = Exclude<Kind, 'decimal' | 'ints' | 'strings' | 'doubles' | 'map' | 'struct'>;

const NULL_SHARE = 0.15;
const MAP_KEYS = ['a', 'b', 'ab', '', '😀'];

export function nullableLiteral(random: Random, kind: Kind, temper: Temper, shape?: DecimalShape): string {
  if (!random.chance(NULL_SHARE)) return literal(random, kind, temper, shape);
  return `CAST(NULL AS ${shape ? `DECIMAL(${shape})` : SQL_TYPES[kind]})`;
}

export function literal(random: Random, kind: Kind, temper: Temper, shape?: DecimalShape): string {
  switch (kind) {
    case 'decimal':
      return decimalLiteral(random, temper, shape);
    case 'ints':
      return arrayLiteral(random, 'int', temper);
    case 'strings':
      return arrayLiteral(random, 'string', temper);
    case 'doubles':
      return arrayLiteral(random, 'double', temper);
    case 'map':
      return mapLiteral(random, temper);
    case 'struct':
      return `named_struct('n', ${nullableLiteral(random, 'long', temper)}, 's', ${nullableLiteral(random, 'string', temper)})`;
    default: {
      const isEdge = temper === 'wild' && random.chance(0.8);
      return scalarLiteral(
        kind,
        isEdge ? random.pick(EDGE_VALUES[kind === 'ntz' ? 'timestamp' : kind]) : tameText(random, kind),
      );
    }
  }
}

function scalarLiteral(kind: ScalarKind, text: string): string {
  if (kind === 'string') return `'${text}'`;
  if (kind === 'bool') return text;
  if (kind === 'date' || kind === 'timestamp' || kind === 'ntz') return `${SQL_TYPES[kind]} '${text}'`;
  if (kind === 'months' || kind === 'duration') return SQL_TYPES[kind].replace(' ', ` '${text}' `);
  if (kind === 'binary' || /NaN|Infinity|^-0\.0$/.test(text)) return `CAST('${text}' AS ${SQL_TYPES[kind]})`;
  if (kind === 'float') return `CAST(${text}D AS FLOAT)`;
  return text + { byte: 'Y', short: 'S', int: '', long: 'L', double: 'D' }[kind];
}

function tameText(random: Random, kind: ScalarKind): string {
  const day = `${random.between(2019, 2021)}-${random.pick(['01', '03', '11'])}-${random.pick(['01', '14', '30'])}`;
  const clock = `${random.between(10, 23)}:${random.between(10, 59)}:${random.pick(['00', '07.25', '59.123456'])}`;
  switch (kind) {
    case 'bool':
      return random.pick(EDGE_VALUES.bool);
    case 'float':
    case 'double':
      return random.pick(['1.0', '2.0', '-2.0', '0.25', '1.5', '-3.5', '2.675', '10.1']);
    case 'string':
    case 'binary':
      return random.pick(['a', 'b', 'ab', 'ba', 'abc', 'Ab', 'b a']);
    case 'date':
      return day;
    case 'timestamp':
    case 'ntz':
      return `${day} ${clock}`;
    case 'months':
      return `${random.between(-1, 2)}-${random.between(1, 3)}`;
    case 'duration':
      return `${random.between(-2, 3)} ${clock}`;
    default:
      return random.pick(['1', '1', '2', '2', '3', '4', '5', '7', '-1', '-3']);
  }
}

function decimalLiteral(random: Random, temper: Temper, shape: DecimalShape | undefined): string {
  if (temper === 'tame') {
    const text = random.pick(['1.00', '2.00', '-3.00', '0.5', '1.25', '-2.5', '7.05', '12.35']);
    return shape ? `CAST(${text} AS DECIMAL(${shape}))` : text;
  }
  const [precision, scale] = shape ?? random.pick(DECIMAL_SHAPES);
  const unscaled = random.pick([
    '9'.repeat(precision),
    `1${'0'.repeat(scale)}`,
    random.pick(EDGE_DIGITS).slice(0, precision),
    random.digits(random.between(1, precision)),
    random.digits(Math.min(precision, scale + 2)),
  ]);
  const digits = unscaled.padStart(scale + 1, '0');
  const point = digits.length - scale;
  const text = `${random.pick(['', '', '-'])}${digits.slice(0, point)}.${digits.slice(point)}`;
  return `CAST('${text}' AS DECIMAL(${precision},${scale}))`;
}

function arrayLiteral(random: Random, element: Kind, temper: Temper): string {
  const mixed = (): string => nullableLiteral(random, element, random.chance(0.5) ? temper : 'tame');
  const items = random.several(temper === 'tame' ? 2 : 0, 5, mixed);
  return items.length > 0 ? `array(${items.join(', ')})` : `CAST(array() AS ARRAY<${SQL_TYPES[element]}>)`;
}

function mapLiteral(random: Random, temper: Temper): string {
  const keys = new Set(random.several(0, 4, () => random.pick(MAP_KEYS)));
  const entries = [...keys].map((key) => `'${key}', ${nullableLiteral(random, 'int', temper)}`);
  return entries.length > 0 ? `map(${entries.join(', ')})` : `CAST(map() AS ${SQL_TYPES.map})`;
}
