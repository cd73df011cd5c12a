import { isUtf8 } from 'node:buffer';
import type { DataFile } from '../../plan/file-set.ts';
import type { FormatContext } from '../format.ts';
import { lineFraming } from './blocks.ts';
import { declaredEncoding, detectEncoding, MIXED_UTF8, UTF8, UTF8_SEQUENCE, WINDOWS_1252 } from './encodings.ts';
import { howToSet } from './guess-advice.ts';
import { sampleBlocks } from './sampling.ts';

/** Windows' code pages, with what a word in each looks like. Of two that fit equally well, the earlier wins. */
const CODE_PAGES = new Map([
  [WINDOWS_1252, /^(?:[a-zA-Z]|[^\ufffd\x80-\x9f](?![\P{ASCII}]{2}))+$/u],
  ['windows-1251', /^(?:[А-ЯЁІЇЄ]?[а-яёіїє]*|[А-ЯЁІЇЄ]+)$/u],
  ['euc-kr', /^[a-zA-Z가-힣]+$/u],
  ['shift_jis', /^[a-zA-Z\u3000-\u30ff\u4e00-\u9fff]+$/u],
  ['gbk', /^[a-zA-Z\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e]+$/u],
]);
const WORD = /[a-zA-Z\P{ASCII}]+/gu;
const NOT_ASCII = /\P{ASCII}/u;

export interface EncodingGuess {
  readonly encoding: string;
  readonly notices: readonly string[];
}

/** Unicode shows itself. A code page can only be guessed, so that comes with a notice. */
export async function guessEncoding(files: readonly DataFile[], context: FormatContext): Promise<EncodingGuess> {
  const declared = declaredEncoding(context.options);
  if (declared !== undefined) return { encoding: declared, notices: [] };
  let encoding = UTF8;
  let hasUtf8 = false;
  await sampleBlocks(files, lineFraming(UTF8), context, (block, isStartOfFile) => {
    encoding = (isStartOfFile ? detectEncoding(block) : undefined) ?? UTF8;
    if (encoding !== UTF8) return false;
    if (isUtf8(block)) hasUtf8 ||= block.toString().length < block.length;
    else encoding = hasUtf8 || isMostlyUtf8(block) ? MIXED_UTF8 : likeliestCodePage(block);
    return encoding === UTF8;
  });
  return { encoding, notices: noticesFor(encoding) };
}

function noticesFor(encoding: string): string[] {
  if (encoding === MIXED_UTF8) return [`Some bytes are not UTF-8 like the rest, and are read as ${WINDOWS_1252}.`];
  if (!CODE_PAGES.has(encoding)) return [];
  return [`The file is not Unicode, and its encoding is guessed to be ${encoding}. ${howToSet("'encoding' = '…'")}`];
}

/** Text in a code page forms a valid sequence now and then, by chance. */
function isMostlyUtf8(block: Buffer): boolean {
  const bytes = block.toString('latin1');
  const countHigh = (text: string): number => text.replace(/\p{ASCII}+/gu, '').length;
  return countHigh(bytes.replace(UTF8_SEQUENCE, '')) * 3 <= countHigh(bytes);
}

function likeliestCodePage(block: Buffer): string {
  const scores = [...CODE_PAGES].map(([encoding, wordForm]) => {
    const text = new TextDecoder(encoding).decode(block, { stream: true });
    const words = (text.match(WORD) ?? []).filter((word) => NOT_ASCII.test(word));
    return { encoding, share: words.filter((word) => wordForm.test(word)).length / Math.max(1, words.length) };
  });
  const best = Math.max(...scores.map(({ share }) => share));
  // A few odd words should not turn a usual code page into a rare one.
  return scores.find(({ share }) => share >= best * 0.8)?.encoding ?? WINDOWS_1252;
}
