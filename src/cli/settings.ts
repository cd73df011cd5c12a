import { readFileSync } from 'node:fs';
import { maskSecrets } from '../access/secrets.ts';
import type { Settings } from '../types/environment.ts';
import type { EngineFlags } from './flags.ts';

const PROPERTY = /^((?:\\.|[^\\\s=:])+)\s*[=:]?\s*(.*)$/;
const ESCAPES: Record<string, string> = { t: '\t', n: '\n', r: '\r', f: '\f' };

/** `--conf` wins over the properties file. */
export function settingsFrom({ propertiesFile, conf = [] }: EngineFlags): Settings {
  const fromFile = propertiesFile === undefined ? {} : parseProperties(readTextFile(propertiesFile));
  return { ...fromFile, ...Object.fromEntries(conf.map(parseAssignment)) };
}

export function readTextFile(path: string): string {
  try {
    return readFileSync(path, 'utf8').replace(/^\ufeff/, '');
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    throw new Error(code === 'ENOENT' ? `The file ${path} does not exist.` : `Cannot read ${path}: ${message}`, {
      cause,
    });
  }
}

export function withoutLineEnd(text: string): string {
  return text.replace(/\r?\n$/, '');
}

function parseAssignment(text: string): [string, string] {
  const at = text.indexOf('=');
  if (at < 1) throw new Error(`--conf takes name=value, but got "${maskSecrets(text, '')}".`);
  return [text.slice(0, at).trim(), text.slice(at + 1)];
}

/** Java's properties format, which spark-defaults.conf is in. */
export function parseProperties(text: string): Settings {
  const lines = text
    .replace(/^[ \t]*[#!].*$/gm, '')
    .replace(/\\\\|\\\r?\n[ \t]*/g, (match) => (match === '\\\\' ? match : ''))
    .split('\n');
  const matches = lines.map((line) => PROPERTY.exec(line.trim())).filter((match) => match !== null);
  return Object.fromEntries(matches.map(([, name, value]) => [unescapeProperty(name), unescapeProperty(value)]));
}

function unescapeProperty(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|(.))/g, (_, hex?: string, letter = '') =>
    hex === undefined ? (ESCAPES[letter] ?? letter) : String.fromCharCode(Number.parseInt(hex, 16)),
  );
}
