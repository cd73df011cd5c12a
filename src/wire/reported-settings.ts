import { TIME_ZONE_SETTING } from '../catalog/stored-text.ts';
import { standardStrings } from '../types/dialect.ts';
import type { Settings } from '../types/environment.ts';
import { POSTGRES_VERSION } from '../types/postgres/version.ts';

/** The settings that Postgres reports at startup and whenever they change. */
export function reportedSettings(settings: Settings): Settings {
  return {
    server_version: POSTGRES_VERSION,
    server_encoding: 'UTF8',
    client_encoding: 'UTF8',
    DateStyle: 'ISO, MDY',
    IntervalStyle: 'postgres',
    TimeZone: settings[TIME_ZONE_SETTING],
    integer_datetimes: 'on',
    standard_conforming_strings: standardStrings(settings),
    application_name: settings.application_name ?? '',
  };
}
