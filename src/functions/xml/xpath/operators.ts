import { textOf } from '../text/xml-node.ts';
import { asBoolean, asNumber, type PathExpression, type PathValue } from './values.ts';

type Operator = (left: PathExpression, right: PathExpression) => PathExpression;
type Atom = string | number | boolean;

/** The binary operators, from those that bind most loosely. */
export const OPERATOR_LEVELS: readonly Readonly<Record<string, Operator>>[] = [
  { or: (left, right) => (focus) => asBoolean(left(focus)) || asBoolean(right(focus)) },
  { and: (left, right) => (focus) => asBoolean(left(focus)) && asBoolean(right(focus)) },
  { '=': comparison(areEqual), '!=': comparison((left, right) => !areEqual(left, right)) },
  {
    '<': comparison((left, right) => asNumber(left) < asNumber(right)),
    '<=': comparison((left, right) => asNumber(left) <= asNumber(right)),
    '>': comparison((left, right) => asNumber(left) > asNumber(right)),
    '>=': comparison((left, right) => asNumber(left) >= asNumber(right)),
  },
  { '+': arithmetic((left, right) => left + right), '-': arithmetic((left, right) => left - right) },
  {
    '*': arithmetic((left, right) => left * right),
    div: arithmetic((left, right) => left / right),
    mod: arithmetic((left, right) => left % right),
  },
];

function arithmetic(apply: (left: number, right: number) => number): Operator {
  return (left, right) => (focus) => apply(asNumber(left(focus)), asNumber(right(focus)));
}

/** A comparison with nodes holds if it does for any one of them. */
function comparison(holds: (left: Atom, right: Atom) => boolean): Operator {
  return (left, right) => (focus) => {
    const [leftValue, rightValue] = [left(focus), right(focus)];
    const rightAtoms = atomsOf(rightValue, leftValue);
    return atomsOf(leftValue, rightValue).some((atom) => rightAtoms.some((other) => holds(atom, other)));
  };
}

function atomsOf(value: PathValue, comparedWith: PathValue): readonly Atom[] {
  if (typeof value !== 'object') return [value];
  return typeof comparedWith === 'boolean' ? [asBoolean(value)] : value.map(textOf);
}

function areEqual(left: Atom, right: Atom): boolean {
  if (typeof left === 'boolean' || typeof right === 'boolean') return asBoolean(left) === asBoolean(right);
  return typeof left === typeof right ? left === right : asNumber(left) === asNumber(right);
}
