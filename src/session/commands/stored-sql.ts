import { quoteName } from '../../catalog/names.ts';
import type { Usage } from '../../catalog/usage.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { findNodes } from '../../parser/find-nodes.ts';

// What views and functions may not contain, since their text outlives the statement.

export function checkNoTemporaryObjects(name: readonly string[], usage: Usage): void {
  const views = [...usage.relations.values()].filter(({ scope }) => scope === 'temporary' || scope === 'global');
  const [first] = [
    ...views.map((view) => `view ${quoteName(view.name)}`),
    ...[...usage.temporaryFunctions].map((used) => `function ${quoteName([used])}`),
    ...[...usage.sessionVariables].map((used) => `variable ${quoteName([used])}`),
  ];
  if (first === undefined) return;
  throw new SqlError(
    'INVALID_TEMP_OBJ_REFERENCE',
    `${quoteName(name)} would outlive the temporary ${first}, which it uses.`,
  );
}

export function checkNoParameterMarkers(tree: object): void {
  const [marker] = findNodes(tree, 'parameter');
  if (marker === undefined) return;
  const sentence = 'SQL that is stored cannot hold a parameter marker.';
  throw new SqlError('UNSUPPORTED_FEATURE.PARAMETER_MARKER_IN_UNEXPECTED_STATEMENT', sentence, {
    position: marker.position,
  });
}
