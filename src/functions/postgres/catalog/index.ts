import type { FunctionDefinition } from '../../definition.ts';
import { DEFINITION_FUNCTIONS } from './definitions.ts';
import { NAME_FUNCTIONS } from './names.ts';
import { PRIVILEGE_FUNCTIONS } from './privileges.ts';
import { REFERENCE_FUNCTIONS } from './references.ts';
import { SESSION_FUNCTIONS } from './session.ts';
import { SIZE_FUNCTIONS } from './sizes.ts';

export const CATALOG_FUNCTIONS: readonly FunctionDefinition[] = [
  ...DEFINITION_FUNCTIONS,
  ...NAME_FUNCTIONS,
  ...PRIVILEGE_FUNCTIONS,
  ...REFERENCE_FUNCTIONS,
  ...SESSION_FUNCTIONS,
  ...SIZE_FUNCTIONS,
].map((definition) => ({
  ...definition,
  name: `pg_catalog.${definition.name}`,
  aliases: definition.aliases?.map((alias) => `pg_catalog.${alias}`),
}));
