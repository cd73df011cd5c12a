import { FAMILIES, type Kind } from '../data/kinds.ts';
import { type Form, type FormsByKind, forms } from './form.ts';

export const COMPARISONS = forms`
  ({U} {=|<>|<|<=|>|>=|<=>} {U})
  ({@U} {=|<>|<|<=|>|>=|<=>} {@U})
  ({number} {=|<>|<|<=|>|>=|<=>} {number})
  ({@number} {<|<=|>|>=|<>} {@number})
  ({moment} {=|<>|<|<=|>|>=} {moment})
  ({any} IS {NULL|NOT NULL|NOT NULL})
  ({U} IS {|NOT }DISTINCT FROM {U})
  ({U} {|NOT }BETWEEN {U} AND {U})
  ({U} {|NOT }IN ({U}, {U}, {U}))
  ({number} {|NOT }IN ({@number}, {@number}, {1|2.0|NULL}))
  ({number} {|NOT }IN (1, 2, 3, 5, 0, -1, 127, 128, 32767, 2147483647, {4|NULL|9007199254740993|0.5}))
  ({string} {|NOT }IN ('a', 'ab', '', {'😀'|NULL}))
  ({bool} {AND|OR} {bool})
  ({bool} OR {bool})
  (NOT {bool})
  ({bool} IS {|NOT }{TRUE|FALSE|UNKNOWN})
`;

const STRING_COMPARISONS = forms`
  !({integral} {=|<|>=} {'1'|'2'|' 3 '|'1.5'|'9007199254740993'})
  !({moment} {=|<|>=} {'2020-03-14'|'1970-01-01 00:00:00'|'2021'})
  !({number} {=|<|>=} CAST({@exact} AS STRING))
`;

const CHOICES = forms`
  CASE WHEN {bool} THEN {T} {WHEN 1 = NULL THEN NULL ||}ELSE {T} END
  CASE WHEN {bool} THEN {T} WHEN {bool} THEN {T} END
  CASE {U} WHEN {U} THEN {T} WHEN {U} THEN {T} ELSE {T} END
  if({bool}, {T}, {T})
  {coalesce|nvl|ifnull}({T}, {T})
  nvl2({any}, {T}, {T})
`;

const ORDERED_CHOICES = forms`
  nullif({T}, {T})
  {greatest|least}({T}, {T}, {T})
`;

export const CONDITION_FORMS: readonly FormsByKind[] = [
  { bool: [...COMPARISONS, ...COMPARISONS, ...STRING_COMPARISONS] },
  { decimal: ['coalesce({integral}, {decimal})', '{greatest|least}({decimal}, {exact})'] },
  { double: ['coalesce({number}, {double})', 'if({bool}, {double}, {number})'] },
  { long: ['if({bool}, {integral}, {long})'], timestamp: ['coalesce({moment}, {timestamp})'] },
];

/** The forms that choose among values, which suit any kind. */
export function choiceForms(kind: Kind): readonly Form[] {
  return FAMILIES.ordered.includes(kind) ? [...CHOICES, ...ORDERED_CHOICES] : CHOICES;
}
