import { literalLabel } from '../../functions/text/literal-label.ts';
import { literal } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import type { DataType } from '../../types/data-type.ts';
import { typeSql } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';
import type { AnalysisContext } from '../context.ts';
import { extractFields } from '../names/column-lookup.ts';

const LONGEST_NAME = 3;
const NUMBER_SUFFIXES: Partial<Record<DataType['kind'], string>> = {
  tinyint: 'Y',
  smallint: 'S',
  bigint: 'L',
  double: 'D',
  decimal: 'BD',
};

/** A variable is a constant for the length of a statement. The parts after its name are fields. */
export function bindVariable(parts: readonly string[], context: AnalysisContext): Expression | undefined {
  for (let length = Math.min(parts.length, LONGEST_NAME); length > 0; length--) {
    const variable = context.catalog.findVariable(parts.slice(0, length));
    if (variable === undefined) continue;
    const { name, value, type } = variable;
    const label = `variablereference(${name.join('.')}=${literalSql(value, type)})`;
    return extractFields({ ...literal(value, type), label }, parts.slice(length), context);
  }
  return undefined;
}

function literalSql(value: Value, type: DataType): string {
  if (value === null) return type.kind === 'void' ? 'NULL' : `CAST(NULL AS ${typeSql(type)})`;
  const text = literalLabel(value, type);
  return type.kind === 'string' ? `'${text.replace(/['\\]/g, '\\$&')}'` : text + (NUMBER_SUFFIXES[type.kind] ?? '');
}
