import type { FunctionDefinition } from '../definition.ts';
import { BINARY_TEXT_FUNCTIONS } from './binary-text.ts';
import { TEXT_CODEC_FUNCTIONS } from './text-codecs.ts';

export const ENCODING_FUNCTIONS: readonly FunctionDefinition[] = [...BINARY_TEXT_FUNCTIONS, ...TEXT_CODEC_FUNCTIONS];
