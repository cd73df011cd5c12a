import { notImplemented, SqlError } from '../../../errors/sql-error.ts';
import type * as ast from '../../../parser/ast/index.ts';
import { type Definition, redefine } from '../../../sources/delta/define/define-table.ts';
import { propertyName, readGivenProperties } from '../../../sources/delta/define/given-properties.ts';
import type { Snapshot } from '../../../sources/delta/log/snapshot.ts';
import { mappingMode, schemaFields } from '../../../sources/delta/table/layout.ts';
import { CONSTRAINT_PREFIX } from '../../../sources/delta/table/properties.ts';
import { FieldKey, mapFields } from '../../../sources/delta/table/schema.ts';
import { readingAll } from '../../../sources/delta/write/transaction.ts';
import { checkedProperties, withoutKeys } from '../../commands/properties.ts';
import { type Effect, effect } from '../../statement/action.ts';
import type { StatementContext } from '../../statement/statement-context.ts';
import { alterTable as alterEntry } from '../../tables/alter-table.ts';
import { openForWriting } from '../target.ts';
import { commitTransaction } from '../writing.ts';
import { ColumnEdits } from './alter-columns.ts';
import { checkConstraints, checkRowsPass } from './check-constraints.ts';

type ActionOf<Kind> = Extract<ast.AlterAction, { kind: Kind }>;

/** With its name in the table's history. */
type Alteration = readonly [operation: string, definition: Definition];

export function alterTable(statement: ast.AlterTable, context: StatementContext): Effect {
  const { name, action } = statement;
  return effect('ALTER TABLE', async () => {
    if (action.kind === 'rename' || statement.target === 'view') return alterEntry(statement, context);
    const target = await openForWriting(name, 'ALTER TABLE', context);
    const base = target.snapshot;
    const [operation, definition] = await alterationOf(action, base, context);
    const table = redefine(base, definition);
    if (action.kind !== 'addConstraint') return commitTransaction({ base, table, operation }, context);
    await checkConstraints(table, context);
    await checkRowsPass(target, action.condition, context);
    const parameters = { name: action.name, expr: action.condition.text };
    return commitTransaction({ base, table, operation, parameters, reading: readingAll(base) }, context);
  });
}

async function alterationOf(action: ast.AlterAction, base: Snapshot, context: StatementContext): Promise<Alteration> {
  const columns = new ColumnEdits(base, context);
  switch (action.kind) {
    case 'setProperties':
      return ['SET TBLPROPERTIES', setProperties(action, base)];
    case 'unsetProperties':
      return ['UNSET TBLPROPERTIES', unsetProperties(action, base)];
    case 'setComment':
      return ['SET TBLPROPERTIES', { description: action.comment }];
    case 'addConstraint':
      return ['ADD CONSTRAINT', addConstraint(action, base)];
    case 'dropConstraint':
      return ['DROP CONSTRAINT', dropConstraint(action, base)];
    case 'addColumns':
      for (const column of action.columns) await columns.add(column);
      return ['ADD COLUMNS', columns.definition];
    case 'alterColumns':
      for (const change of action.changes) await columns.change(change);
      return ['CHANGE COLUMN', columns.definition];
    case 'renameColumn':
      columns.rename(action.path, action.to);
      return ['RENAME COLUMN', columns.definition];
    case 'dropColumns':
      for (const path of action.paths) columns.drop(path, action.ifExists);
      return ['DROP COLUMNS', columns.definition];
    case 'replaceColumns':
    case 'clusterBy':
    case 'setCollation':
    case 'setLocation':
      throw notImplemented('this form of ALTER TABLE on a Delta table');
    default:
      throw new SqlError(
        'DELTA_OPERATION_NOT_ALLOWED',
        "A Delta table's log alone says which files and partitions it has.",
      );
  }
}

function setProperties({ properties }: ActionOf<'setProperties'>, base: Snapshot): Definition {
  const { comment: description = base.metadata.description, ...given } = checkedProperties(properties);
  const { configuration, protocol } = readGivenProperties(given, base.protocol);
  if (Object.keys(configuration).some((key) => key.startsWith(CONSTRAINT_PREFIX))) {
    throw new SqlError('DELTA_ADD_CONSTRAINTS', 'To add a constraint, write ALTER TABLE … ADD CONSTRAINT.');
  }
  return withConfiguration({ ...base.metadata.configuration, ...configuration }, base, { description, protocol });
}

function unsetProperties({ keys }: ActionOf<'unsetProperties'>, base: Snapshot): Definition {
  const description = keys.includes('comment') ? null : base.metadata.description;
  return withConfiguration(withoutKeys(base.metadata.configuration, keys.map(propertyName)), base, { description });
}

/** When column mapping is turned on, the files that there are already have the columns under their present names. */
function withConfiguration(configuration: ast.Properties, base: Snapshot, others: Definition): Definition {
  const [before, after] = [base.metadata, { ...base.metadata, configuration }].map(mappingMode);
  if (before === after) return { ...others, configuration };
  if (before !== 'none' || after !== 'name') {
    throw new SqlError(
      'DELTA_UNSUPPORTED_COLUMN_MAPPING_MODE_CHANGE',
      `Column mapping cannot change from ${before} to ${after}.`,
    );
  }
  const fields = mapFields(schemaFields(base), (field) => ({
    ...field,
    metadata: { ...field.metadata, [FieldKey.physicalName]: field.name },
  }));
  return { ...others, configuration, fields };
}

function addConstraint({ name, condition }: ActionOf<'addConstraint'>, { metadata }: Snapshot): Definition {
  const key = CONSTRAINT_PREFIX + name.toLowerCase();
  if (key in metadata.configuration)
    throw new SqlError('DELTA_CONSTRAINT_ALREADY_EXISTS', `The table has a constraint named ${name}.`);
  return { configuration: { ...metadata.configuration, [key]: condition.text } };
}

function dropConstraint({ name, ifExists }: ActionOf<'dropConstraint'>, { metadata }: Snapshot): Definition {
  const key = CONSTRAINT_PREFIX + name.toLowerCase();
  if (key in metadata.configuration || ifExists) return { configuration: withoutKeys(metadata.configuration, [key]) };
  throw new SqlError('DELTA_CONSTRAINT_DOES_NOT_EXIST', `The table has no constraint named ${name}.`);
}
