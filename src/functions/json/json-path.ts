import type { JsonReader, JsonToken } from './text/json-reader.ts';
import { copiedJsonString, jsonString } from './text/json-scalars.ts';
import { compactJson } from './text/json-writer.ts';

const EVERY = Symbol('[*]');

/** A key, an index, or every element. */
type Step = string | number | typeof EVERY;

/** How a match is written: a string without its quotes, as JSON, or as JSON with arrays dissolved into their leaves. */
type Style = 'bare' | 'json' | 'flat';

const STEP = /\.\s*([^.[]+)|\s*\['\s*([^'?]+)'\]|\[\s*(\d+)\]|\[\*\]/gy;

/** Gives `undefined` for text that is no path, or that has the key `*`, for which Spark finds nothing. */
export function parseJsonPath(path: string): Step[] | undefined {
  const matches = [...path.slice(1).matchAll(STEP)];
  if (path !== `$${matches.map(([text]) => text).join('')}`) return undefined;
  const steps = matches.map(([, dotted, quoted, index]) => dotted ?? quoted ?? (index ? Number(index) : EVERY));
  return steps.includes('*') ? undefined : steps;
}

/** What a path selects from the reader's document, as text. */
export function selectJson(reader: JsonReader, steps: readonly Step[]): string | null {
  const output: string[] = [];
  if (!new PathWalk(reader, steps).visit(reader.next(), 0, 'bare', output)) return null;
  return output.length === 1 ? output[0] : output.join(' ');
}

/** Each method reads a whole value, adds what it selects to `output`, and returns whether anything matched. */
class PathWalk {
  private readonly reader: JsonReader;
  private readonly steps: readonly Step[];
  private quote = copiedJsonString;

  constructor(reader: JsonReader, steps: readonly Step[]) {
    this.reader = reader;
    this.steps = steps;
  }

  /** `depth` is the number of steps taken. */
  visit(token: JsonToken, depth: number, style: Style, output: string[]): boolean {
    const step = this.steps.at(depth);
    if (step === undefined) {
      if (token === 'array' && style === 'flat') return this.visitElements(depth, style, output) > 0;
      output.push(
        token === 'string' && style === 'bare' ? this.reader.text() : compactJson(this.reader, token, this.quote),
      );
      return true;
    }
    if (token === 'object' && typeof step === 'string') return this.visitField(depth, style, output);
    if (token === 'array' && typeof step === 'number') return this.visitIndex(depth, style, output);
    if (token === 'array' && step === EVERY) return this.visitEvery(depth, style, output);
    this.reader.skip(token);
    return false;
  }

  private visitField(depth: number, style: Style, output: string[]): boolean {
    let isFound = false;
    const { reader } = this;
    while (reader.nextField()) {
      const isWanted = !isFound && reader.hasText(this.steps[depth] as string);
      const token = reader.next();
      if (!isWanted || token === 'null') reader.skip(token);
      else isFound = this.visit(token, depth + 1, style, output);
    }
    return isFound;
  }

  private visitIndex(depth: number, style: Style, output: string[]): boolean {
    const nextStyle = this.steps[depth + 1] === EVERY ? 'json' : style;
    let isFound = false;
    let index = 0;
    for (const token of this.reader.elements()) {
      if (index++ === this.steps[depth]) isFound = this.visit(token, depth + 1, nextStyle, output);
      else this.reader.skip(token);
    }
    return isFound;
  }

  /** `[*][*]` flattens. The first `[*]` of a path gives a lone match without brackets. */
  private visitEvery(depth: number, style: Style, output: string[]): boolean {
    const isDouble = this.steps[depth + 1] === EVERY;
    // Spark gathers the matches of such a first `[*]` as characters, not as bytes.
    if (!isDouble && style !== 'json') this.quote = jsonString;
    const parts: string[] = [];
    const count = this.visitElements(depth + (isDouble ? 2 : 1), isDouble || style === 'flat' ? 'flat' : 'json', parts);
    if (isDouble || style === 'json' || count > 1) output.push(`[${parts.join(',')}]`);
    else if (count === 1) output.push(parts.join(','));
    return count > 0;
  }

  /** Returns how many elements matched. */
  private visitElements(depth: number, style: Style, output: string[]): number {
    let count = 0;
    for (const token of this.reader.elements()) if (this.visit(token, depth, style, output)) count++;
    return count;
  }
}
