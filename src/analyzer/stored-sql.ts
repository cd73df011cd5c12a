import type { StoredSql } from '../catalog/lookup.ts';
import { quoteName } from '../catalog/names.ts';
import type { ErrorClass } from '../errors/error-classes.ts';
import { SqlError } from '../errors/sql-error.ts';
import type { QueryContext } from './query-context.ts';

export interface StoredObject {
  readonly kind: 'view' | 'function';
  readonly name: readonly string[];
  readonly body: StoredSql;
}

const CYCLE_ERRORS: Record<StoredObject['kind'], ErrorClass> = {
  view: 'RECURSIVE_VIEW',
  function: 'CYCLIC_FUNCTION_REFERENCE',
};

/** Analyzes the text of a view or function, which sees its own settings and nothing of the query around it. */
export function withinStored<T>(stored: StoredObject, from: QueryContext, analyze: (query: QueryContext) => T): T {
  const description = `${stored.kind} ${quoteName(stored.name)}`;
  if (from.expanding.includes(description)) {
    throw new SqlError(CYCLE_ERRORS[stored.kind], `The ${description} is defined in terms of itself.`);
  }
  const { context, sharedPlans, expanding } = from;
  try {
    return analyze({
      context: {
        env: stored.body.env,
        catalog: stored.body.catalog,
        ids: context.ids,
        system: context.system,
        evaluate: (expression) => context.evaluate(expression),
        parseSchema: (text) => context.parseSchema(text),
      },
      sharedPlans,
      commonTables: [],
      expanding: [...expanding, description],
    });
  } catch (thrown) {
    // A position in the stored text means nothing in the statement, so the mention's position takes its place.
    if (thrown instanceof SqlError) thrown.position = undefined;
    throw thrown;
  }
}
