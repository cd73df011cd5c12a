import type * as pg from 'libpg-query';
import { notImplemented, SqlError } from '../../../errors/sql-error.ts';
import type * as ast from '../../ast/index.ts';
import { listOf, positionOf, visitTree } from '../parse-tree.ts';
import { translateSortItem } from './calls.ts';
import { translateAll, translateExpression } from './expression.ts';

/** The bits of `frameOptions`. The bit for a frame's end is the next after the one for its start. */
const FRAME = {
  written: 0x1,
  rows: 0x4,
  groups: 0x8,
  unboundedPreceding: 0x20,
  unboundedFollowing: 0x80,
  preceding: 0x800,
  following: 0x2000,
  exclusions: 0x38000,
};

export function translateWindow(node: pg.WindowDef): ast.Window {
  const position = positionOf(node);
  const name = node.name ?? node.refname;
  if (name !== undefined)
    throw new SqlError('MISSING_WINDOW_SPECIFICATION', `No window is named ${name}.`, { position });
  return {
    kind: 'windowSpecification',
    position,
    partitionBy: translateAll(node.partitionClause),
    orderBy: listOf(node.orderClause, 'SortBy').map((item) => translateSortItem(item)),
    frame: translateFrame(node),
  };
}

/** A copy of the block in which each OVER spells out what it takes from the WINDOW clause. */
export function withWindowsInlined(select: pg.SelectStmt): pg.SelectStmt {
  if (select.windowClause === undefined) return select;
  const named = new Map<string | undefined, pg.WindowDef>();
  const inlined = (window: pg.WindowDef): pg.WindowDef => {
    const base = named.get(window.refname);
    return base === undefined ? window : { ...base, ...window, refname: undefined };
  };
  for (const window of listOf(select.windowClause, 'WindowDef')) {
    named.set(window.name, inlined({ ...window, name: undefined }));
  }
  const copy = structuredClone({ ...select, windowClause: undefined });
  visitTree([copy.targetList, copy.sortClause, copy.distinctClause], (part: { over?: pg.WindowDef }) => {
    if (part.over !== undefined) part.over = named.get(part.over.name) ?? inlined(part.over);
  });
  return copy;
}

function translateFrame(node: pg.WindowDef): ast.WindowFrame | undefined {
  const { frameOptions: options = 0 } = node;
  const position = positionOf(node);
  if (!(options & FRAME.written)) return undefined;
  if (options & (FRAME.groups | FRAME.exclusions)) throw notImplemented('GROUPS or EXCLUDE in a frame', { position });
  return {
    position,
    unit: options & FRAME.rows ? 'rows' : 'range',
    start: frameBound(options, node.startOffset),
    end: frameBound(options >> 1, node.endOffset),
  };
}

function frameBound(options: number, offset: pg.Node | undefined): ast.FrameBound {
  if (options & FRAME.unboundedPreceding) return { kind: 'unboundedPreceding' };
  if (options & FRAME.unboundedFollowing) return { kind: 'unboundedFollowing' };
  if (offset === undefined) return { kind: 'currentRow' };
  return { kind: options & FRAME.preceding ? 'preceding' : 'following', offset: translateExpression(offset) };
}
