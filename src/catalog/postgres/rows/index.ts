import { ACTIVITY_ROWS } from './activity.ts';
import { COLUMN_ROWS } from './columns.ts';
import { COMMENT_ROWS } from './comments.ts';
import { RELATION_ROWS } from './relations.ts';
import { ROLE_ROWS } from './roles.ts';
import { ROUTINE_ROWS } from './routines.ts';
import type { RowSources } from './row-source.ts';
import { SERVER_ROWS } from './server.ts';
import { TYPE_ROWS } from './types.ts';

/** A system table that is not here is empty. */
export const ROW_SOURCES: RowSources = {
  ...ACTIVITY_ROWS,
  ...COLUMN_ROWS,
  ...COMMENT_ROWS,
  ...RELATION_ROWS,
  ...ROLE_ROWS,
  ...ROUTINE_ROWS,
  ...SERVER_ROWS,
  ...TYPE_ROWS,
};
