import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findCharset } from '../../src/functions/encoding/charsets.ts';
import { UTC_ENVIRONMENT } from '../../src/types/environment.ts';

const SEEDED = { seed: 2281, numRuns: 200 };

function refuse(): never {
  throw new Error('malformed');
}

test.each(['UTF-8', 'UTF-16', 'UTF-16BE', 'UTF-16LE', 'UTF-32'])('%s reads back what it wrote', (name) => {
  const { encode, decode } = findCharset(name, UTC_ENVIRONMENT);
  const roundTrips = (text: string): void => {
    expect(decode(encode(text, refuse), refuse)).toBe(text);
  };
  fc.assert(fc.property(fc.string({ unit: 'grapheme' }), roundTrips), SEEDED);
});
