import { fleeting } from './fleeting.ts';

/** Settings by name. Only those that were set are present. */
export type Settings = Readonly<Record<string, string>>;

/**
 * All that the meaning of an expression can depend on, besides its arguments. It is fixed at analysis and travels with
 * the plan, so the body of a view keeps the settings that it was written under.
 */
export interface Environment {
  readonly ansi: boolean;
  readonly timeZone: string;
  readonly caseSensitive: boolean;
  readonly settings: Settings;
  /** Microseconds since the epoch at which the statement began. Read it with `statementTime`. */
  readonly now: number;
  readonly user: string;
  readonly database: string;
}

export function statementTime({ now }: Pick<Environment, 'now'>): number {
  return fleeting(now);
}

export function booleanSetting(env: Pick<Environment, 'settings'>, name: string, fallback: boolean): boolean {
  const text = env.settings[name];
  return text === undefined ? fallback : text.trim().toLowerCase() === 'true';
}

/** The value of a setting that names one of several choices, in upper case. */
export function choiceSetting(env: Pick<Environment, 'settings'>, name: string, fallback: string): string {
  return (env.settings[name] ?? fallback).trim().toUpperCase();
}

/** For converting values where no statement is running. */
export const UTC_ENVIRONMENT: Environment = {
  ansi: true,
  timeZone: 'UTC',
  caseSensitive: false,
  settings: {},
  now: 0,
  user: '',
  database: 'default',
};
