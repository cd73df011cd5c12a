import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import { findNodes } from '../../parser/find-nodes.ts';
import type { BoundSql } from '../../remote/messages.ts';
import { fieldsOfSchema } from '../../remote/types.ts';
import { chosenDialect } from '../../types/dialect.ts';
import type { Action } from '../statement/action.ts';
import { commandAction, type Errand, queryAction } from './actions.ts';
import { sparkText } from './spark-text.ts';
import { READING } from './statement-kinds.ts';

const PLACE_IN_MESSAGE = /^line (\d+) pos (\d+)$/;

/** Sends Spark SQL as it is. A query is analyzed first, so that one that is not Spark's can still be read as Postgres. */
export async function passThrough({ statement, text }: ast.ParsedStatement, errand: Errand): Promise<Action> {
  const { cluster, context } = errand;
  const { env, surroundings } = context;
  const markers = findNodes(statement, 'parameter').map(
    ({ position, reference }) => [position - statement.position, reference] as const,
  );
  const sql = (): BoundSql => sparkText(text, new Map(markers), surroundings.parameters, env);
  if (READING.has(statement.kind)) {
    const bound = sql();
    const schema = await cluster.schemaOf(bound).catch((thrown) => {
      throw placed(thrown, bound.text === text ? text : undefined, statement.position);
    });
    return queryAction(fieldsOfSchema(schema), () => bound, errand);
  }
  if (statement.kind === 'createView' && markers.length === 0 && chosenDialect(env.settings) === 'auto') {
    await cluster.schemaOf(sparkText(statement.query.text, new Map(), undefined, env));
  }
  return commandAction(statement, sql, errand);
}

/** Turns Spark's line and column into a position, where the text is the client's own. */
function placed(thrown: unknown, text: string | undefined, start: number): unknown {
  const place = thrown instanceof SqlError ? PLACE_IN_MESSAGE.exec(thrown.hint ?? '') : null;
  if (!(thrown instanceof SqlError) || place === null) return thrown;
  const before = text?.split('\n').slice(0, Number(place[1]) - 1);
  const position = before?.reduce((offset, line) => offset + line.length + 1, start + Number(place[2]));
  return new SqlError(thrown.errorClass, thrown.sentence, { position, sqlState: thrown.sqlState });
}
