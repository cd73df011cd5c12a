import { type Casing, endsWithNames, quoteName, sameName } from '../../catalog/names.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { extractField } from '../../functions/access/extract.ts';
import type { BindContext } from '../../functions/definition.ts';
import { reference } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { type BoundRelation, type NamedColumn, originOf } from './bound-relation.ts';
import type { NameSource } from './scope.ts';

const LONGEST_QUALIFIER = 3;

/** Each list of columns by their names in lower case, so that a wide table costs no more to query than a narrow one. */
const indexes = new WeakMap<readonly NamedColumn[], Map<string, NamedColumn[]>>();

type Columns = Pick<BoundRelation, 'columns' | 'hidden'>;

export interface ColumnMatch {
  readonly column: NamedColumn;
  /** The column's name as it was written. */
  readonly name: string;
  /** The parts after it. */
  readonly fields: readonly string[];
}

/** The columns that a name could mean. `a.b` is column b of table a before it is field b of column a. */
export function matchColumns(relation: Columns, parts: readonly string[], casing: Casing): ColumnMatch[] {
  const visible = matchAmong(relation.columns, parts, 0, casing);
  if (visible.length > 0 || relation.hidden === undefined) return visible;
  const qualified = matchAmong(relation.hidden, parts, 1, casing);
  const metadata = relation.hidden.filter((column) => column.isMetadata);
  return qualified.length > 0 ? qualified : matchAmong(metadata, parts, 0, casing);
}

export function findColumn(relation: Columns, parts: readonly string[], casing: Casing): ColumnMatch | undefined {
  const matches = matchColumns(relation, parts, casing);
  if (matches.length <= 1) return matches[0];
  const candidates = matches.map(({ column }) => quoteName([...column.qualifier, column.attribute.name]));
  throw new SqlError('AMBIGUOUS_REFERENCE', `${quoteName(parts)} could mean ${candidates.join(' or ')}.`, {
    hint: 'Qualify the column with its table, or give the columns different aliases.',
  });
}

export function columnsAsNames(relation: Columns, context: BindContext): NameSource {
  return (parts) => {
    const match = findColumn(relation, parts, context.env);
    return match && matchedValue(match, context);
  };
}

export function matchedValue({ column, name, fields }: ColumnMatch, context: BindContext): Expression {
  return extractFields(reference({ ...column.attribute, name }), fields, context);
}

export function extractFields(base: Expression, fields: readonly string[], context: BindContext): Expression {
  return fields.reduce((value, field) => extractField(value, field, context), base);
}

function matchAmong(
  columns: readonly NamedColumn[],
  parts: readonly string[],
  shortestQualifier: number,
  casing: Casing,
): ColumnMatch[] {
  for (let length = Math.min(parts.length - 1, LONGEST_QUALIFIER); length >= shortestQualifier; length--) {
    const qualifier = parts.slice(0, length);
    const name = parts[length];
    const found = columnsNamed(columns, name, casing).filter((column) =>
      endsWithNames(column.qualifier, qualifier, casing),
    );
    if (found.length === 0) continue;
    const origins = found.map(originOf);
    const distinct = found.filter((_, index) => origins.indexOf(origins[index]) === index);
    return distinct.map((column) => ({ column, name, fields: parts.slice(length + 1) }));
  }
  return [];
}

function columnsNamed(columns: readonly NamedColumn[], name: string, casing: Casing): readonly NamedColumn[] {
  let index = indexes.get(columns);
  if (index === undefined) {
    index = new Map();
    for (const column of columns) {
      const key = column.attribute.name.toLowerCase();
      index.set(key, [...(index.get(key) ?? []), column]);
    }
    indexes.set(columns, index);
  }
  return (index.get(name.toLowerCase()) ?? []).filter(({ attribute }) => sameName(attribute.name, name, casing));
}
