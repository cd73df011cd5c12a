export interface SettingDefinition {
  readonly key: string;
  /** A list is the choices, which may be written in any case. */
  readonly type: 'boolean' | 'integer' | 'duration' | 'timeZone' | 'text' | readonly string[];
  readonly fallback?: string;
  readonly summary: string;
}

export function flag(key: string, fallback: boolean, summary: string): SettingDefinition {
  return { key, type: 'boolean', fallback: String(fallback), summary };
}

export function integer(key: string, fallback: number, summary: string): SettingDefinition {
  return { key, type: 'integer', fallback: String(fallback), summary };
}

/** The first choice is the default. */
export function choice(key: string, choices: readonly string[], summary: string): SettingDefinition {
  return { key, type: choices, fallback: choices[0], summary };
}

export function text(key: string, fallback: string | undefined, summary: string): SettingDefinition {
  return { key, type: 'text', fallback, summary };
}
