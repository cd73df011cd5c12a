import type { DataType } from '../types/data-type.ts';
import type { PostgresTag } from '../types/postgres/tags.ts';

// Spark has no such types, so a column that is declared with one keeps it as its comment.

const STORAGE_KINDS: ReadonlyMap<PostgresTag, DataType['kind']> = new Map([
  ['json', 'string'],
  ['jsonb', 'string'],
  ['uuid', 'string'],
  ['numeric', 'decimal'],
]);

function commentFor(tag: PostgresTag): string {
  return `Postgres type ${tag}`;
}

export function tagCommentSql({ postgres }: DataType): string {
  return postgres !== undefined && STORAGE_KINDS.has(postgres) ? ` COMMENT '${commentFor(postgres)}'` : '';
}

export function typeTaggedBy(comment: string | undefined, type: DataType): DataType | undefined {
  const [postgres] = [...STORAGE_KINDS].find(([tag, kind]) => comment === commentFor(tag) && kind === type.kind) ?? [];
  return postgres && { ...type, postgres };
}
