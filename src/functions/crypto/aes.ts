import { type CipherGCM, createCipheriv, createDecipheriv, type DecipherGCM, randomBytes } from 'node:crypto';
import { SqlError } from '../../errors/sql-error.ts';
import { literal } from '../../plan/build.ts';
import { BINARY, STRING } from '../../types/data-type.ts';
import { type ScalarFunction, scalar } from '../definition.ts';
import { joinBytes } from '../encoding/bytes.ts';
import { optional } from '../parameters.ts';

/** A message is the initialization vector, the ciphertext and the tag, one after another. */
interface Mode {
  readonly name: string;
  readonly padding: string;
  readonly ivLength: number;
  readonly tagLength: number;
}

const MODES: readonly Mode[] = [
  { name: 'ECB', padding: 'PKCS', ivLength: 0, tagLength: 0 },
  { name: 'CBC', padding: 'PKCS', ivLength: 16, tagLength: 0 },
  { name: 'GCM', padding: 'NONE', ivLength: 12, tagLength: 16 },
];
const KEY_LENGTHS = [16, 24, 32];

function findMode(name: string, padding: string, aad: Uint8Array): Mode {
  const mode = MODES.find((candidate) => candidate.name === name.toUpperCase());
  if (mode === undefined || ![mode.padding, 'DEFAULT'].includes(padding.toUpperCase())) {
    throw new SqlError('UNSUPPORTED_FEATURE.AES_MODE', `AES has no mode '${name}' with the padding '${padding}'.`);
  }
  if (aad.length > 0 && mode.tagLength === 0) {
    throw new SqlError('UNSUPPORTED_FEATURE.AES_MODE_AAD', `The mode ${mode.name} cannot authenticate further data.`);
  }
  return mode;
}

function algorithmOf(key: Uint8Array, mode: Mode): string {
  if (KEY_LENGTHS.includes(key.length)) return `aes-${key.length * 8}-${mode.name.toLowerCase()}`;
  throw new SqlError('INVALID_PARAMETER_VALUE.AES_KEY_LENGTH', `A key has 16, 24 or 32 bytes, not ${key.length}.`);
}

function initializationVector(given: Uint8Array, { name, ivLength }: Mode): Uint8Array {
  if (given.length === ivLength) return given;
  if (given.length === 0) return randomBytes(ivLength);
  throw new SqlError(
    ivLength === 0 ? 'UNSUPPORTED_FEATURE.AES_MODE_IV' : 'INVALID_PARAMETER_VALUE.AES_IV_LENGTH',
    `The mode ${name} takes an initialization vector of ${ivLength} bytes, not ${given.length}.`,
  );
}

function encrypt(
  plain: Uint8Array,
  key: Uint8Array,
  modeName: string,
  padding: string,
  givenIv: Uint8Array,
  aad: Uint8Array,
): Uint8Array {
  const mode = findMode(modeName, padding, aad);
  const iv = initializationVector(givenIv, mode);
  const cipher = createCipheriv(algorithmOf(key, mode), key, iv) as CipherGCM;
  if (aad.length > 0) cipher.setAAD(aad);
  const parts = [iv, cipher.update(plain), cipher.final()];
  return mode.tagLength > 0 ? joinBytes(...parts, cipher.getAuthTag()) : joinBytes(...parts);
}

function decrypt(message: Uint8Array, key: Uint8Array, modeName: string, padding: string, aad: Uint8Array): Uint8Array {
  const mode = findMode(modeName, padding, aad);
  const algorithm = algorithmOf(key, mode);
  const tagStart = message.length - mode.tagLength;
  if (tagStart < mode.ivLength) throw undecipherable();
  if (message.length === mode.ivLength) return new Uint8Array();
  const decipher = createDecipheriv(algorithm, key, message.subarray(0, mode.ivLength)) as DecipherGCM;
  if (mode.tagLength > 0) decipher.setAuthTag(message.subarray(tagStart)).setAAD(aad);
  try {
    return joinBytes(decipher.update(message.subarray(mode.ivLength, tagStart)), decipher.final());
  } catch {
    throw undecipherable();
  }
}

function undecipherable(): SqlError {
  return new SqlError('INVALID_PARAMETER_VALUE.AES_CRYPTO_ERROR', 'The message is damaged, or the key is wrong.');
}

function tryDecrypt(...args: Parameters<typeof decrypt>): Uint8Array | null {
  try {
    return decrypt(...args);
  } catch (thrown) {
    if (thrown instanceof SqlError) return null;
    throw thrown;
  }
}

const NO_BYTES = optional(BINARY, literal('', STRING));
const SHARED_PARAMETERS = {
  expr: BINARY,
  key: BINARY,
  mode: optional(STRING, literal('GCM', STRING)),
  padding: optional(STRING, literal('DEFAULT', STRING)),
};

export const AES_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'aes_encrypt',
    summary: 'Encrypts bytes with AES in the mode GCM, CBC or ECB. The initialization vector is random unless given.',
    example: ["SELECT hex(aes_encrypt('abc', '1234567890123456', 'ECB'))", '222835434D1E5B4C7E1009553944C337'],
    parameters: { ...SHARED_PARAMETERS, iv: NO_BYTES, aad: NO_BYTES },
    returns: BINARY,
    run: encrypt,
  }),
  scalar({
    name: 'aes_decrypt',
    summary: 'Decrypts what `aes_encrypt` made.',
    example: ["SELECT aes_decrypt(aes_encrypt('fire', 'sixteen byte key'), 'sixteen byte key')", 'fire'],
    parameters: { ...SHARED_PARAMETERS, aad: NO_BYTES },
    returns: BINARY,
    run: decrypt,
  }),
  scalar({
    name: 'try_aes_decrypt',
    summary: 'Decrypts as `aes_decrypt` does, but gives NULL where that fails.',
    example: ["SELECT try_aes_decrypt(aes_encrypt('fire', 'sixteen byte key'), 'some other key!!')", 'NULL'],
    parameters: { ...SHARED_PARAMETERS, aad: NO_BYTES },
    returns: BINARY,
    neverFails: true,
    run: tryDecrypt,
  }),
];
