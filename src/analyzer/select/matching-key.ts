import { createHash } from 'node:crypto';
import { TRUE } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { expressionKey } from '../../plan/expression-key.ts';
import { childrenOf, mapChildren } from '../../plan/expression-tree.ts';
import { sameType } from '../../types/type-names.ts';

const ASSOCIATIVE: ReadonlySet<string> = new Set(['+', '*', '&', '|', '^', 'least', 'greatest']);
const COMMUTATIVE: ReadonlySet<string> = new Set([...ASSOCIATIVE, '=', '<=>']);
const MIRRORED: Readonly<Record<string, string>> = { '>': '<', '>=': '<=' };
const LONGEST_KEY = 1000;

/** Each level of an expression is compared with the grouping keys, so each node's key is worked out only once. */
const knownKeys = new WeakMap<Expression, string>();

/** Text that is equal for a grouping key and each expression that repeats it, such as `a + 1` and `1 + a`. */
export function matchingKey(node: Expression): string {
  const key = knownKeys.get(node) ?? shortened(keyOf(node));
  knownKeys.set(node, key);
  return key;
}

/** A key holds those of its operands, so whole keys would take space in the square of the depth. */
function shortened(key: string): string {
  return key.length <= LONGEST_KEY ? key : createHash('sha256').update(key, 'utf16le').digest('base64');
}

function keyOf(node: Expression): string {
  // These declare variables, which are numbered within the whole node.
  if (node.kind === 'lambda' || node.kind === 'let') return expressionKey(node);
  if (node.kind === 'call' && Object.hasOwn(MIRRORED, node.name)) {
    return keyOf({ ...node, name: MIRRORED[node.name], args: node.args.toReversed() });
  }
  const operands = operandsOf(node).map(matchingKey);
  const isCommutative =
    node.kind === 'and' || node.kind === 'or' || (node.kind === 'call' && COMMUTATIVE.has(node.name));
  return `${expressionKey(mapChildren(node, () => TRUE))}[${(isCommutative ? operands.sort() : operands).join()}]`;
}

/** The operands of `a + b + c` are a, b and c, however they were bracketed. */
function operandsOf(node: Expression, found: Expression[] = []): Expression[] {
  if (node.kind !== 'call' || !ASSOCIATIVE.has(node.name)) return childrenOf(node);
  const continues = (arg: Expression): boolean =>
    arg.kind === 'call' && arg.name === node.name && sameType(arg.type, node.type);
  for (const arg of node.args) {
    if (continues(arg)) operandsOf(arg, found);
    else found.push(arg);
  }
  return found;
}
