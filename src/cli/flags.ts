import { delimiter } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { LOG_LEVELS } from '../access/log.ts';

export interface EngineFlags {
  readonly warehouse?: string;
  readonly allowWrite?: readonly string[];
  readonly remote?: string;
  readonly threads?: number;
  readonly memory?: string;
  readonly udf?: readonly string[];
  readonly conf?: readonly string[];
  readonly propertiesFile?: string;
}

/** A setting's value may hold commas, so one ends only where the next `name=` starts. */
const BETWEEN_SETTINGS = /[\s,]+(?=[\w.]+=)/;
/** The colon of `s3://` separates nothing. */
const BETWEEN_FOLDERS = new RegExp(`${delimiter}(?!//)`);

/** An option that can also be set in the environment: `--ui-port` as FIRESTEEL_UI_PORT. */
export function flag(usage: string, description: string): Option {
  const option = new Option(usage, description);
  return option.env(`FIRESTEEL_${option.name().toUpperCase().replaceAll('-', '_')}`);
}

export function addEngineFlags(command: Command): void {
  command
    .addOption(warehouseFlag())
    .addOption(repeatable('--allow-write <dir>', 'another folder or S3 prefix in which SQL may write', BETWEEN_FOLDERS))
    .addOption(flag('--remote <url>', 'run statements on a Spark cluster, such as sc://host:15002'))
    .addOption(flag('--threads <n>', 'worker threads (default: one for each core)').argParser(parseCount))
    .addOption(flag('--memory <size>', "memory for queries and caches, such as 4g (default: 70% of the machine's)"))
    .addOption(repeatable('--udf <module>', 'a JavaScript module whose exports are SQL functions', delimiter))
    .addOption(repeatable('--conf <name=value>', 'a setting for all sessions', BETWEEN_SETTINGS))
    .addOption(flag('--properties-file <file>', 'settings in the format of spark-defaults.conf'));
}

export function addServerFlags(command: Command): void {
  command
    .addOption(usersFlag())
    .addOption(flag('--admin-password-file <file>', 'adds the user admin; FIRESTEEL_ADMIN_PASSWORD does so too'))
    .addOption(
      new Option('--trust', 'while there are no users, let anyone in on any address (or FIRESTEEL_TRUST=true)'),
    )
    .addOption(flag('--tls-cert <file>', 'a certificate chain in PEM; with it, every client must use TLS'))
    .addOption(flag('--tls-key <file>', "the certificate's key in PEM"))
    .addOption(flag('--max-connections <n>', 'open Postgres connections (default: 1000)').argParser(parseCount))
    .addOption(flag('--log-level <level>', 'what to log on standard error').choices(LOG_LEVELS).default('info'))
    .addOption(flag('--slow-query-ms <n>', 'log queries that take this long (default: 10000)').argParser(parseCount));
}

export function usersFlag(): Option {
  return flag('--users <file>', 'the file of users (default: in the warehouse)');
}

export function warehouseFlag(): Option {
  return flag('--warehouse <dir>', 'where tables are stored (default: ./spark-warehouse)');
}

export function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('A port is a number from 0 to 65535.');
}

function parseCount(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number, 1 or more.');
}

/** Its environment variable holds all the values at once, with `separator` between them. */
function repeatable(usage: string, description: string, separator: string | RegExp): Option {
  const option = flag(usage, `${description}; may be repeated`);
  return option.argParser((text, earlier: readonly string[] = []) => {
    const isFromEnvironment = text === process.env[option.envVar as string];
    return [...earlier, ...(isFromEnvironment ? text.split(separator).filter(Boolean) : [text])];
  });
}
