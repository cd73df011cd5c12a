import { SqlError } from '../../errors/sql-error.ts';
import type { Properties } from '../../parser/ast/index.ts';

export function damagedCatalog(file: string, reason: string): SqlError {
  return new SqlError('DAMAGED_CATALOG', `The catalog file ${file} is damaged: ${reason}.`, {
    hint: 'Nothing in the warehouse is changed until the file is repaired, or restored from a backup.',
  });
}

/** An object in one of the catalog's JSON files. Each field is checked as it is read. */
export class StoredObject {
  readonly file: string;
  private readonly fields: Readonly<Record<string, unknown>>;
  /** The way here from the top of the file, such as `tables[2].`. */
  private readonly place: string;

  private constructor(fields: Readonly<Record<string, unknown>>, file: string, place: string) {
    this.fields = fields;
    this.file = file;
    this.place = place;
  }

  static parse(text: string, file: string): StoredObject {
    let value: unknown;
    try {
      value = JSON.parse(text);
    } catch {
      throw damagedCatalog(file, 'it is not JSON');
    }
    if (!isObject(value)) throw damagedCatalog(file, 'it holds no JSON object');
    return new StoredObject(value, file, '');
  }

  has(name: string): boolean {
    return this.fields[name] !== undefined;
  }

  text(name: string): string {
    return this.checked(name, 'text', isText);
  }

  optionalText(name: string): string | undefined {
    return this.has(name) ? this.text(name) : undefined;
  }

  number(name: string): number {
    return this.checked(name, 'a number', (value) => typeof value === 'number');
  }

  optionalNumber(name: string): number | undefined {
    return this.has(name) ? this.number(name) : undefined;
  }

  flag(name: string): boolean {
    return this.checked(name, 'true or false', (value) => typeof value === 'boolean');
  }

  /** Milliseconds since the epoch, from ISO 8601 text. */
  moment(name: string): number {
    const moment = Date.parse(this.text(name));
    if (Number.isNaN(moment)) throw this.fault(name, 'a timestamp');
    return moment;
  }

  /** The key under which `spellings` has the field's text. */
  choice<Key extends string>(name: string, spellings: Readonly<Record<Key, string>>): Key {
    const key = (Object.keys(spellings) as Key[]).find((each) => spellings[each] === this.fields[name]);
    if (key === undefined) throw this.fault(name, `one of ${Object.values(spellings).join(', ')}`);
    return key;
  }

  texts(name: string): string[] {
    return this.list(name, 'texts', isText);
  }

  textsOrNulls(name: string): (string | null)[] {
    return this.list(name, 'texts and nulls', (value) => value === null || isText(value));
  }

  properties(name: string): Properties {
    const isProperties = (value: unknown): value is Properties => isObject(value) && Object.values(value).every(isText);
    return this.checked(name, 'an object of texts', isProperties);
  }

  object(name: string): StoredObject {
    return new StoredObject(this.checked(name, 'an object', isObject), this.file, `${this.place}${name}.`);
  }

  objects(name: string): StoredObject[] {
    const items = this.list(name, 'objects', isObject);
    return items.map((item, index) => new StoredObject(item, this.file, `${this.place}${name}[${index}].`));
  }

  fault(name: string, expected: string): SqlError {
    return damagedCatalog(this.file, `${this.place}${name} should be ${expected}`);
  }

  private list<T>(name: string, expected: string, isItem: (value: unknown) => value is T): T[] {
    return this.checked(name, `a list of ${expected}`, (value): value is T[] => {
      return Array.isArray(value) && value.every(isItem);
    });
  }

  private checked<T>(name: string, expected: string, isValid: (value: unknown) => value is T): T {
    const value = this.fields[name];
    if (!isValid(value)) throw this.fault(name, expected);
    return value;
  }
}

function isText(value: unknown): value is string {
  return typeof value === 'string';
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
