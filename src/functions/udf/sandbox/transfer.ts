// Values cross the sandbox's wall as JSON text, so that no object of one side is ever reachable from the other.
// The text of these functions is also evaluated inside: they may use only their parameters and JavaScript's globals.

/** JSON's primitives stand for themselves. Any other value is a list that starts with a tag. */
export type Packed = null | boolean | number | string | readonly Packed[];

export interface Transfer {
  /** About how many characters have been packed since this was last reset. */
  size: number;
  pack(value: unknown): Packed;
  unpack(packed: Packed): unknown;
}

export function createTransfer(): Transfer {
  const transfer: Transfer = { size: 0, pack, unpack };

  function pack(value: unknown): Packed {
    if (typeof value === 'string') {
      transfer.size += value.length + 3;
      return value;
    }
    transfer.size += 8;
    if (typeof value === 'number') {
      if (Object.is(value, -0)) return ['number', '-0'];
      return Number.isFinite(value) ? value : ['number', String(value)];
    }
    if (typeof value === 'bigint') return ['bigint', String(value)];
    if (typeof value === 'boolean') return value;
    return value === null || value === undefined ? null : packObject(value);
  }

  function packObject(value: object): Packed {
    if (Array.isArray(value)) return ['array', ...Array.from(value, pack)];
    if (value instanceof Map) return ['map', ...Array.from(value, pack)];
    if (value instanceof Date) return ['date', pack(value.getTime())];
    if (value instanceof Uint8Array) return ['bytes', pack(bytesAsText(value))];
    const kind = Object.prototype.toString.call(value).slice('[object '.length, -1);
    if (kind !== 'Object') throw new TypeError(`no SQL type holds a ${kind}`);
    return ['object', ...Object.entries(value).map(pack)];
  }

  function bytesAsText(bytes: Uint8Array): string {
    const pieces: string[] = [];
    for (let start = 0; start < bytes.length; start += 4096) {
      pieces.push(String.fromCharCode(...bytes.subarray(start, start + 4096)));
    }
    return pieces.join('');
  }

  function unpack(packed: Packed): unknown {
    if (typeof packed !== 'object' || packed === null) return packed;
    const parts = packed.slice(1).map(unpack);
    switch (packed[0]) {
      case 'number':
        return Number(parts[0]);
      case 'bigint':
        return BigInt(parts[0] as string);
      case 'date':
        return new Date(parts[0] as number);
      case 'bytes':
        return Uint8Array.from(String(parts[0]), (character) => character.charCodeAt(0));
      case 'map':
        return new Map(parts as [unknown, unknown][]);
      case 'object':
        return Object.fromEntries(parts as [string, unknown][]);
      default:
        return parts;
    }
  }

  return transfer;
}

/**
 * Runs inside. Given a list of rows of arguments, it gives a list of results, which ends early once it has
 * `chunkSize` characters.
 */
export function createCaller(
  transfer: Transfer,
  body: (...args: unknown[]) => unknown,
  chunkSize: number,
): (rows: string) => string {
  const { pack, unpack } = transfer;
  return (text) => {
    const rows: Packed[][] = JSON.parse(text);
    const results: Packed[] = [];
    transfer.size = 0;
    for (let row = 0; row < rows.length && transfer.size < chunkSize; row++) {
      const args: unknown[] = rows[row];
      for (let index = 0; index < args.length; index++) {
        if (typeof args[index] === 'object') args[index] = unpack(args[index] as Packed);
      }
      results.push(pack(body.apply(undefined, args)));
    }
    return JSON.stringify(results);
  };
}
