import { analyzeExpression } from '../../analyzer/index.ts';
import type { TableColumn } from '../../catalog/entries.ts';
import { findByName, quoteName } from '../../catalog/names.ts';
import { Usage } from '../../catalog/usage.ts';
import type { ErrorClass } from '../../errors/error-classes.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { didYouMean } from '../../errors/suggestions.ts';
import { withoutLengths } from '../../functions/coercion/cast-to.ts';
import { canUpCast, explicitCast, storeAssign } from '../../functions/coercion/index.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { Expression } from '../../plan/expression.ts';
import { isVolatile } from '../../plan/expression-tree.ts';
import { withDefaultCollation } from '../../types/collations/default.ts';
import type { Field } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { typeSql } from '../../types/type-names.ts';
import { checkNoSubquery } from '../commands/default-values.ts';
import type { StatementContext } from '../statement/statement-context.ts';

export function requireColumn<Column extends Field>(
  columns: readonly Column[],
  name: string,
  env: Environment,
  errorClass: ErrorClass = 'UNRESOLVED_COLUMN.WITH_SUGGESTION',
): Column {
  const column = findByName(columns, name, env);
  if (column !== undefined) return column;
  const hint = didYouMean(
    name,
    columns.map((candidate) => candidate.name),
  );
  throw new SqlError(errorClass, `There is no column named ${quoteName([name])}.`, { hint });
}

/** Files cannot enforce NOT NULL, so Spark drops it from such tables, and so do we. */
export async function defineColumn(
  { name, type: written, comment, default: fallback }: ast.ColumnDefinition,
  collation: string | undefined,
  context: StatementContext,
): Promise<TableColumn> {
  const type = withDefaultCollation(written, collation);
  if (fallback !== undefined) await checkDefault({ name, type }, fallback.tree, context);
  return { name, type, comment, defaultText: fallback?.text };
}

export async function checkDefault(
  { name, type }: Field,
  tree: ast.Expression,
  context: StatementContext,
): Promise<void> {
  const refusal = (subclass: string, reason: string): SqlError =>
    new SqlError(`INVALID_DEFAULT_VALUE.${subclass}`, `The default of ${quoteName([name])} ${reason}`, {
      position: tree.position,
    });
  checkNoSubquery(tree);
  const usage = new Usage();
  const value = await context
    .analyze((analysis) => analyzeExpression(tree, analysis), { usage })
    .catch((thrown: unknown): Expression => {
      throw thrown instanceof SqlError
        ? refusal('UNRESOLVED_EXPRESSION', `cannot be resolved. ${thrown.sentence}`)
        : thrown;
    });
  if (usage.inputs.length + usage.localVariables.size > 0) {
    throw refusal('UNRESOLVED_EXPRESSION', 'can use only constants and built-in functions.');
  }
  const fits = isVolatile(value) ? canUpCast(value.type, type) : convertsTo(value, { name, type }, context);
  if (!fits) throw refusal('DATA_TYPE', `is not a value of type ${typeSql(type)}.`);
  if (isVolatile(value)) throw refusal('NOT_CONSTANT', 'must be a constant.');
}

function convertsTo(value: Expression, { name, type }: Field, context: StatementContext): boolean {
  const env = { ...context.env, ansi: true };
  try {
    context.evaluate(storeAssign(explicitCast(value, withoutLengths(type), env), type, env, name));
    return true;
  } catch (thrown) {
    if (!(thrown instanceof SqlError) || thrown.errorClass === 'EXCEED_LIMIT_LENGTH') throw thrown;
    return false;
  }
}
