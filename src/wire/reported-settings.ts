import { TIME_ZONE_SETTING } from '../catalog/stored-text.ts';
import { POSTGRES_VERSION } from '../session/settings/driver-settings.ts';
import type { Settings } from '../types/environment.ts';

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
    // Drivers quote values by this, so it must say what the parser does: a backslash is an escape.
    standard_conforming_strings: 'off',
    application_name: settings.application_name ?? '',
  };
}
