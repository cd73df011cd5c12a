import type { ParamRef, Node as PgNode } from 'libpg-query';
import { atPosition, SqlError } from '../../errors/sql-error.ts';
import type { ParsedStatement } from '../ast/index.ts';
import { parseText } from './grammar.ts';
import { visitTree } from './parse-tree.ts';
import type { ScannedStatement } from './scanner.ts';
import { TEMPORARY_FUNCTION } from './statements/functions.ts';
import { translateStatement } from './statements/statement.ts';

/** Undefined for nothing but blanks and comments. */
export function readStatement(source: string, scanned: ScannedStatement): ParsedStatement | undefined {
  const { start, standardText, outline } = scanned;
  const node = standardText.trim() === '' ? undefined : parseTree(scanned);
  if (node === undefined) return undefined;
  const position = start + outline.search(/\S/);
  const text = source.slice(position, start + outline.length).trimEnd();
  const context = { position, text, outline: outline.slice(position - start) };
  const statement = atPosition(position, () => translateStatement(node, context));
  return { statement, text, parameterCount: highestParameter(node), parameterNames: [] };
}

/** Its locations are positions in the submitted text. */
function parseTree(scanned: ScannedStatement): PgNode | undefined {
  const { start, standardText } = scanned;
  const [first, another] = parseText(withoutTemporaryKeyword(scanned), start).stmts ?? [];
  if (another !== undefined) {
    throw new SqlError('PARSE_SYNTAX_ERROR', 'The end of this statement is unclear.', { position: start });
  }
  if (first?.stmt === undefined) return undefined;
  const offsetOf = offsetsOfBytes(standardText);
  visitTree(first.stmt, (part: { location?: number }) => {
    if (part.location !== undefined) part.location = start + offsetOf(Math.max(part.location, 0));
  });
  return first.stmt;
}

function withoutTemporaryKeyword({ standardText, outline }: ScannedStatement): string {
  const [, before = '', keyword = ''] = TEMPORARY_FUNCTION.exec(outline) ?? [];
  const end = before.length + keyword.length;
  return standardText.slice(0, before.length).padEnd(end) + standardText.slice(end);
}

/** From offsets in UTF-8 to offsets in UTF-16. */
function offsetsOfBytes(text: string): (byteOffset: number) => number {
  const byteLength = Buffer.byteLength(text);
  if (byteLength === text.length) return (byteOffset) => byteOffset;
  const offsets = new Uint32Array(byteLength + 1).fill(text.length);
  let bytes = 0;
  let units = 0;
  for (const character of text) {
    offsets[bytes] = units;
    bytes += Buffer.byteLength(character);
    units += character.length;
  }
  return (byteOffset) => offsets[byteOffset] ?? text.length;
}

function highestParameter(node: PgNode): number {
  let highest = 0;
  visitTree(node, (part: { ParamRef?: ParamRef }) => {
    highest = Math.max(highest, part.ParamRef?.number ?? 0);
  });
  return highest;
}
