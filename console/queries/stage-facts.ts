import type { StageProfile } from '../../src/runtime/profiling/profile.ts';

/** `Filter (a > 1)` is the name `Filter` and the detail `(a > 1)`. The ids of columns are left out. */
export function nameAndDetail(text: string): [name: string, detail: string] {
  const [, name = '', detail = ''] = /^(.*? of stage \d+|\w*)\s*(.*)$/s.exec(text) ?? [];
  return [name, detail.replace(/#\d+/g, '')];
}

export function stageName({ id, action }: StageProfile): string {
  const [name] = nameAndDetail(action);
  return id === undefined ? name : `${id} · ${name}`;
}
