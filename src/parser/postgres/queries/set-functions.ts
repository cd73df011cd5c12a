import type * as pg from 'libpg-query';
import { findFunction } from '../../../functions/registry.ts';
import type * as ast from '../../ast/index.ts';
import { calledName, translateCall } from '../expressions/calls.ts';
import { isStar } from '../expressions/expression.ts';
import { listOf, nodeKey } from '../parse-tree.ts';
import { selectedPlace, targetName } from './targets.ts';

export interface HoistedBlock {
  readonly node: pg.SelectStmt;
  readonly setFunctions?: ast.SetFunctions;
}

/** Takes the functions that give rows out of a select list, and leaves a column in the place of each. */
export function hoistSetFunctions(select: pg.SelectStmt): HoistedBlock {
  const found = new Map<string, { readonly name: string; readonly call: pg.FuncCall }>();
  const replace = (call: pg.FuncCall): pg.Node => {
    const key = nodeKey({ FuncCall: call });
    const { name } = found.get(key) ?? { name: `set function ${found.size + 1}` };
    found.set(key, { name, call });
    return { ColumnRef: { fields: [{ String: { sval: name } }], location: call.location } };
  };
  const written = listOf(select.targetList, 'ResTarget');
  const values = written.map(({ val }) => replaceSetFunctions(val, replace));
  if (found.size === 0) return { node: select };

  const targets = written.map((target, at) =>
    isStar(target.val) ? target : { ...target, name: targetName(target), val: values[at] },
  );
  const beforeGrouping = (select.groupClause ?? []).some((key) => {
    const place = selectedPlace(key, written);
    return place !== undefined && nodeKey(written[place]?.val) !== nodeKey(values[place]);
  });
  const node = {
    ...select,
    ...replaceSetFunctions({ groupClause: select.groupClause, sortClause: select.sortClause }, replace),
    targetList: targets.map((target) => ({ ResTarget: target })),
  };
  const functions = [...found.values()];
  const calls = functions.map(({ call }) => translateCall(call));
  return { node, setFunctions: { calls, names: functions.map(({ name }) => name), beforeGrouping } };
}

function replaceSetFunctions<Tree>(tree: Tree, replace: (call: pg.FuncCall) => pg.Node): Tree {
  if (typeof tree !== 'object' || tree === null || 'SelectStmt' in tree) return tree;
  if (Array.isArray(tree)) return tree.map((item) => replaceSetFunctions(item, replace)) as Tree;
  const call = (tree as { FuncCall?: pg.FuncCall }).FuncCall;
  if (call !== undefined && findFunction(calledName(call).join('.'))?.kind === 'generator')
    return replace(call) as Tree;
  const entries = Object.entries(tree).map(([key, child]) => [key, replaceSetFunctions(child, replace)]);
  return Object.fromEntries(entries);
}
