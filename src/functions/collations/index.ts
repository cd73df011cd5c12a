import { SqlError } from '../../errors/sql-error.ts';
import { literal } from '../../plan/build.ts';
import { isFoldable } from '../../plan/references.ts';
import {
  collationOf,
  DEFAULT_COLLATION,
  INDETERMINATE_COLLATION,
  normalizeCollationName,
  stringTypeOf,
} from '../../types/collations/names.ts';
import { STRING } from '../../types/data-type.ts';
import { type Binding, type CallSite, type FunctionDefinition, scalar } from '../definition.ts';
import { strict } from '../parameters.ts';
import { collations } from './listing.ts';

function bindCollate({ args: [text, name], evaluate }: CallSite): Binding {
  const wanted = 'The second argument of `collate` must be the name of a collation, as a constant string.';
  if (name.type.kind === 'string' && !isFoldable(name)) throw new SqlError('NON_FOLDABLE_ARGUMENT', wanted);
  if (name.type.kind !== 'string') throw new SqlError('UNEXPECTED_INPUT_TYPE', wanted);
  const written = evaluate(name);
  if (typeof written !== 'string') throw new SqlError('DATATYPE_MISMATCH.UNEXPECTED_NULL', wanted);
  return { type: stringTypeOf(normalizeCollationName(written)), args: [text] };
}

export const COLLATION_FUNCTIONS: readonly FunctionDefinition[] = [
  scalar({
    name: 'collate',
    summary: 'The same string, to be compared under the named collation. Also written `expr COLLATE name`.',
    example: ["SELECT 'Fire' COLLATE UTF8_LCASE = 'FIRE'", 'true'],
    parameters: { expr: strict(STRING), collationName: 'any' },
    label: ([text, name]) => `collate(${text}, ${name.split('.').at(-1)})`,
    neverFails: true,
    bind: bindCollate,
    run: (text: string) => text,
  }),
  scalar({
    name: 'collation',
    summary: 'The full name of the collation of a string.',
    example: ["SELECT collation('fire' COLLATE unicode_ci)", 'SYSTEM.BUILTIN.UNICODE_CI'],
    parameters: { expr: strict(STRING) },
    rewrite: ({ args: [{ type }] }) => {
      const name = collationOf(type) ?? DEFAULT_COLLATION;
      return literal(name === INDETERMINATE_COLLATION ? name : `SYSTEM.BUILTIN.${name}`, STRING);
    },
  }),
  collations,
];
