import type { QuickJSContext, QuickJSHandle, VmCallResult } from 'quickjs-emscripten-core';
import { SqlError } from '../../../errors/sql-error.ts';
import type { SandboxedCode, UdfDefinition } from '../../../plan/expression.ts';
import { udfFailure } from '../load-udf.ts';
import { type Machine, MEMORY_MEGABYTES, startMachine } from './machine.ts';
import { createCaller, createTransfer } from './transfer.ts';

/** Rows go in, and results come out, in pieces of about this many characters. */
export const CHUNK_SIZE = 2 ** 19;

/** Parsed outside, JSON can take many times its length in memory. */
const LONGEST_TEXT = 2 ** 24;
const STACK_BYTES = 2 ** 19;
const LONGEST_REASON = 1000;

export type SandboxedUdf = UdfDefinition & { readonly code: SandboxedCode };

export function isSandboxed(definition: UdfDefinition): definition is SandboxedUdf {
  return 'body' in definition.code;
}

interface Guest {
  readonly context: QuickJSContext;
  readonly caller: QuickJSHandle;
}

/**
 * Where the functions that were written in SQL run, for one task of one query. Each has a QuickJS runtime of its own,
 * which holds the language's built-in objects and nothing of the host's.
 */
export class Sandbox {
  private readonly machine: Machine;
  private readonly checkStopped: () => void;
  private readonly guests = new Map<string, Guest>();
  /** Once this is set, nothing more runs here. */
  private fatal: unknown;

  private constructor(machine: Machine, checkStopped: () => void) {
    this.machine = machine;
    this.checkStopped = checkStopped;
  }

  static async open(checkStopped: () => void): Promise<Sandbox> {
    return new Sandbox(await startMachine(), checkStopped);
  }

  /** Fails where the body is not JavaScript. */
  compile(udf: SandboxedUdf): void {
    this.enter(udf, () => this.guestOf(udf));
  }

  /** From the JSON of packed rows to the JSON of the packed results of the first of them. */
  call(udf: SandboxedUdf, rows: string): string {
    checkLength(udf, rows.length);
    return this.enter(udf, () => {
      const { context, caller } = this.guestOf(udf);
      const called = this.newText(udf, context, rows).consume((text) => {
        return context.callFunction(caller, context.undefined, text);
      });
      return this.resultOf(udf, context, called).consume((results) => {
        if (context.typeof(results) !== 'string') throw udfFailure(udf, 'its results cannot be read');
        const text = context.getString(results);
        checkLength(udf, text.length);
        return text;
      });
    });
  }

  private guestOf(udf: SandboxedUdf): Guest {
    const known = this.guests.get(udf.code.id);
    if (known !== undefined) return known;
    const runtime = this.machine.quickJs.newRuntime();
    runtime.setMaxStackSize(STACK_BYTES);
    runtime.setInterruptHandler(() => {
      if (!this.mustStop(udf)) return false;
      // A promise swallows the stop. Without a stack, its caller cannot start another.
      runtime.setMaxStackSize(1);
      return true;
    });
    const context = runtime.newContext();
    this.checkGoing(udf);
    const body = `Function(...${JSON.stringify([...udf.code.parameters, `'use strict';${udf.code.body}`])})`;
    const script = `'use strict'; (${createCaller})((${createTransfer})(), ${body}, ${CHUNK_SIZE})`;
    const guest = { context, caller: this.resultOf(udf, context, context.evalCode(script, 'sql', { type: 'global' })) };
    this.guests.set(udf.code.id, guest);
    return guest;
  }

  private newText(udf: SandboxedUdf, context: QuickJSContext, text: string): QuickJSHandle {
    const handle = context.newString(text);
    this.checkGoing(udf);
    return handle;
  }

  private resultOf(udf: SandboxedUdf, context: QuickJSContext, result: VmCallResult<QuickJSHandle>): QuickJSHandle {
    this.checkGoing(udf);
    if (result.error === undefined) return result.value;
    const reason = result.error.consume((error) => context.getString(error));
    throw udfFailure(udf, reason.slice(0, LONGEST_REASON));
  }

  private enter<T>(udf: SandboxedUdf, action: () => T): T {
    this.checkGoing(udf);
    try {
      const result = action();
      this.checkGoing(udf);
      return result;
    } catch (thrown) {
      this.checkGoing(udf);
      if (thrown instanceof SqlError) throw thrown;
      // QuickJS was left in the middle of its work, by a trap or by the end of the thread's own stack.
      this.fatal = udfFailure(udf, thrown);
      throw this.fatal;
    }
  }

  private checkGoing(udf: SandboxedUdf): void {
    if (this.mustStop(udf)) throw this.fatal;
  }

  /** QuickJS asks this as it runs. The code inside cannot catch the stop. */
  private mustStop({ name }: SandboxedUdf): boolean {
    if (this.machine.memory.isExhausted) {
      const sentence = `The function \`${name}\` needs more than the ${MEMORY_MEGABYTES} MB that JavaScript from SQL has.`;
      this.fatal ??= new SqlError('MEMORY_LIMIT_EXCEEDED', sentence);
    }
    try {
      this.checkStopped();
    } catch (thrown) {
      this.fatal ??= thrown;
    }
    return this.fatal !== undefined;
  }
}

function checkLength({ name }: SandboxedUdf, length: number): void {
  if (length <= LONGEST_TEXT) return;
  const sentence = `The arguments or the result of \`${name}\` are over the limit of ${LONGEST_TEXT} characters.`;
  throw new SqlError('VALUE_TOO_LARGE', sentence);
}
