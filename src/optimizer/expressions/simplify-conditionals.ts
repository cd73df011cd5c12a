import { literal } from '../../plan/build.ts';
import type { Case, Coalesce, Expression } from '../../plan/expression.ts';
import { isNullLiteral } from '../facts/nulls.ts';
import type { ExpressionRule } from '../rule.ts';

/** Drops the branches of CASE and the arguments of COALESCE that no row can reach or take. */
export const simplifyConditionals: ExpressionRule<Case | Coalesce> = {
  name: 'simplifyConditionals',
  kinds: ['case', 'coalesce'],
  rewrite: (node) => (node.kind === 'case' ? simplifyCase(node) : simplifyCoalesce(node)),
};

function simplifyCase(node: Case): Expression {
  const possible = node.branches.filter(({ when }) => when.kind !== 'literal' || when.value === true);
  const certain = possible.findIndex(({ when }) => when.kind === 'literal');
  const branches = certain < 0 ? possible : possible.slice(0, certain);
  const otherwise = certain < 0 ? node.otherwise : possible[certain].result;
  if (branches.length === 0) return otherwise;
  return branches.length === node.branches.length ? node : { ...node, branches, otherwise };
}

function simplifyCoalesce(node: Coalesce): Expression {
  const possible = node.args.filter((arg) => !isNullLiteral(arg));
  const certain = possible.findIndex((arg) => arg.kind === 'literal');
  const args = certain < 0 ? possible : possible.slice(0, certain + 1);
  if (args.length <= 1) return args[0] ?? literal(null, node.type);
  return args.length === node.args.length ? node : { ...node, args };
}
