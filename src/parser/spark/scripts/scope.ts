import type { Cursor } from '../cursor.ts';
import { parseDottedName } from '../names.ts';
import { isName } from '../tokens/token.ts';

/** What the enclosing statements of a script have declared. */
export interface ScriptScope {
  /** Labels and FOR variables share one namespace. */
  readonly labels: ReadonlyMap<string, LabelKind>;
  /** The SQLSTATE of each declared condition. */
  readonly conditions: ReadonlyMap<string, string>;
}

export type LabelKind = 'compound' | 'loop' | 'variable';

export const OUTERMOST_SCOPE: ScriptScope = { labels: new Map(), conditions: new Map() };

/** These would hide the qualifiers of session variables and built-in objects. */
const FORBIDDEN_LABEL = /^(?:builtin|session|sys.*)$/;

export function acceptBeginLabel(cursor: Cursor): string | undefined {
  const isLabel = isName(cursor.peek()) && [':', '.'].includes(cursor.peek(1).key) && cursor.peek(2).kind === 'word';
  if (!isLabel) return undefined;
  const label = parseLabel(cursor);
  cursor.expect(':');
  return label;
}

export function parseEndLabel(cursor: Cursor, beginLabel: string | undefined): void {
  const { position } = cursor;
  if (!isName(cursor.peek())) return;
  const label = parseLabel(cursor);
  if (beginLabel === undefined) {
    throw cursor.error('END_LABEL_WITHOUT_BEGIN_LABEL', `The label ${label} was never opened.`, position);
  }
  if (label !== beginLabel) throw cursor.error('LABELS_MISMATCH', `${label} cannot close ${beginLabel}.`, position);
}

export function parseLabel(cursor: Cursor): string {
  const { position } = cursor;
  const parts = parseDottedName(cursor);
  if (parts.length > 1)
    throw cursor.error('INVALID_LABEL_USAGE.QUALIFIED_LABEL_NAME', 'A label has one part.', position);
  return parts[0].toLowerCase();
}

export function withLabel(cursor: Cursor, scope: ScriptScope, label: string | undefined, kind: LabelKind): ScriptScope {
  if (label === undefined) return scope;
  if (scope.labels.has(label)) {
    throw cursor.error(
      'LABEL_OR_FOR_VARIABLE_ALREADY_EXISTS',
      `An enclosing statement already uses the name ${label}.`,
    );
  }
  if (FORBIDDEN_LABEL.test(label))
    throw cursor.error('LABEL_OR_FOR_VARIABLE_NAME_FORBIDDEN', `The name ${label} is reserved.`);
  return { ...scope, labels: new Map(scope.labels).set(label, kind) };
}
