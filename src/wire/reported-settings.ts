import type { Settings } from '../types/environment.ts';

export function sessionTimeZone(settings: Settings): string {
  return settings['spark.sql.session.timeZone'] ?? Intl.DateTimeFormat().resolvedOptions().timeZone;
}

/** The settings that Postgres reports at startup and whenever they change. */
export function reportedSettings(settings: Settings): Settings {
  const isPostgres = settings['firesteel.dialect'] === 'postgres';
  return {
    server_version: '16.0',
    server_encoding: 'UTF8',
    client_encoding: 'UTF8',
    DateStyle: 'ISO, MDY',
    IntervalStyle: 'postgres',
    TimeZone: sessionTimeZone(settings),
    integer_datetimes: 'on',
    standard_conforming_strings: settings.standard_conforming_strings ?? (isPostgres ? 'on' : 'off'),
    application_name: settings.application_name ?? '',
  };
}
