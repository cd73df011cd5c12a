import { maskSecrets } from '../../access/secrets.ts';
import { isNumeric } from '../../types/data-type.ts';
import type { Task } from '../messages.ts';

const HARMLESS_KINDS = new Set(['void', 'boolean', 'date', 'time', 'timestamp', 'timestamp_ntz']);

/** Plans and errors repeat a statement's literals in forms that masking would not know, so they are not kept. */
export function showsSecret(text: string): boolean {
  return maskSecrets(text) !== text;
}

/** A parameter is how a client keeps a secret out of the SQL, so any that can hold text is taken for one. */
export function hasTextParameter(task: Task): boolean {
  const given = task.kind === 'describe' ? task.values : task.kind === 'execute' ? task.parameters : undefined;
  return given?.some(({ type }) => !isNumeric(type) && !HARMLESS_KINDS.has(type.kind)) ?? false;
}
