import type { FunctionDefinition } from '../definition.ts';
import { AES_FUNCTIONS } from './aes.ts';
import { DIGEST_FUNCTIONS } from './digests.ts';

export const CRYPTO_FUNCTIONS: readonly FunctionDefinition[] = [...AES_FUNCTIONS, ...DIGEST_FUNCTIONS];
