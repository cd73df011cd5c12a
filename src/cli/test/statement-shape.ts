import { sqlOutline } from '../sql-outline.ts';

// The runner may test another server, so it judges statements by their look and not with our parser.

export function isQuery(sql: string): boolean {
  return /^(\(|(select|with|values|table|from)\b)/i.test(sqlOutline(sql));
}

export function isDescribe(sql: string): boolean {
  return /^\s*desc(ribe)?\s/i.test(sql);
}

export function describesColumns(sql: string): boolean {
  return isDescribe(sql) && !/^\s*\w+\s+(func|proc|data|schema|names)/i.test(sql);
}

export function listsRelations(sql: string): boolean {
  return /^\s*show\s+(tables|views)\b/i.test(sql);
}

/** The keys of the ORDER BY that decides a query's final order, in lower case and without their directions. */
export function finalSortKeys(sql: string): string[] {
  if (!isQuery(sql)) return [];
  const lastStage = outsideParentheses(sqlOutline(sql).toLowerCase()).split('|>').at(-1) ?? '';
  const keys = /\border\s+by\b(.*?)(?:\b(?:limit|offset)\b|$)/s.exec(lastStage)?.[1];
  return keys?.split(',').map((key) => key.replace(/\b(asc|desc|nulls\s+(first|last))\b/g, '').trim()) ?? [];
}

function outsideParentheses(text: string): string {
  const reduced = text.replace(/\([^()]*\)/g, '[]');
  return reduced === text ? text : outsideParentheses(reduced);
}
