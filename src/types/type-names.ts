import type {
  DataType,
  DayTimeField,
  DayTimeIntervalType,
  StringType,
  YearMonthField,
  YearMonthIntervalType,
} from './data-type.ts';

/** The name that DESCRIBE and `typeof` print: `array<decimal(10,2)>`. */
export function typeName(type: DataType): string {
  switch (type.kind) {
    case 'decimal':
      return `decimal(${type.precision},${type.scale})`;
    case 'string':
      return type.collation ? `${stringName(type)} collate ${type.collation}` : stringName(type);
    case 'time':
      return `time(${type.precision})`;
    case 'yearMonthInterval':
    case 'dayTimeInterval':
      return `interval ${intervalFields(type)}`;
    case 'calendarInterval':
      return 'interval';
    case 'array':
      return `array<${typeName(type.element)}>`;
    case 'map':
      return `map<${typeName(type.key)},${typeName(type.value)}>`;
    case 'struct':
      return `struct<${type.fields.map((field) => `${field.name}:${typeName(field.type)}`).join(',')}>`;
    default:
      return type.kind;
  }
}

/** The interval type that `typeName` gives this name, which is how Spark notes one in a file. */
export function intervalTypeNamed(name: string): YearMonthIntervalType | DayTimeIntervalType | undefined {
  const months = /^interval (year|month)(?: to (month))?$/.exec(name) as YearMonthField[] | null;
  if (months) return { kind: 'yearMonthInterval', start: months[1], end: months[2] ?? months[1] };
  const micros = /^interval (day|hour|minute|second)(?: to (hour|minute|second))?$/.exec(name) as DayTimeField[] | null;
  return micros ? { kind: 'dayTimeInterval', start: micros[1], end: micros[2] ?? micros[1] } : undefined;
}

/** The name as SQL spells it, for casts, DDL and messages: `ARRAY<DECIMAL(10,2)>`. */
export function typeSql(type: DataType): string {
  switch (type.kind) {
    case 'string': {
      const name = stringName(type).toUpperCase();
      return type.collation ? `${name} COLLATE ${type.collation.toUpperCase()}` : name;
    }
    case 'array':
      return `ARRAY<${typeSql(type.element)}>`;
    case 'map':
      return `MAP<${typeSql(type.key)}, ${typeSql(type.value)}>`;
    case 'struct': {
      const fields = type.fields.map(
        (field) => `${quoteIfNeeded(field.name)}: ${typeSql(field.type)}${field.notNull ? ' NOT NULL' : ''}`,
      );
      return `STRUCT<${fields.join(', ')}>`;
    }
    default:
      return typeName(type).toUpperCase();
  }
}

/** Equal but for comments and NOT NULL marks. */
export function sameType(left: DataType, right: DataType): boolean {
  return left === right || (left.kind === right.kind && typeName(left) === typeName(right));
}

export function quoteIdentifier(name: string): string {
  return `\`${name.replaceAll('`', '``')}\``;
}

export function quoteIfNeeded(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) ? name : quoteIdentifier(name);
}

function stringName({ bound }: StringType): string {
  return bound ? `${bound.kind}(${bound.length})` : 'string';
}

function intervalFields({ start, end }: YearMonthIntervalType | DayTimeIntervalType): string {
  return start === end ? start : `${start} to ${end}`;
}
