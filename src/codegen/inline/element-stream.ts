import { isHarmless } from '../../optimizer/facts/effects.ts';
import type { Call, Expression, Lambda } from '../../plan/expression.ts';
import { INT } from '../../types/data-type.ts';
import { elementsOf } from '../column-access.ts';
import type { Emitter } from '../emitter.ts';
import { compileCondition } from '../expressions/control-flow.ts';
import { type Code, type Operand, valueOperand } from '../operand.ts';

/** The elements of an array, which `transform` and `filter` hand on one by one without building it. */
export interface ElementStream {
  readonly isNull: Code;
  /** Whether the loop may be left early. If not, a later element might raise an error that Spark would raise. */
  readonly mayStop: boolean;
  /** Writes the loop, once. */
  loop(writeBody: (element: Operand, index: Operand) => void): void;
}

/**
 * `consumers` are what the loop's body evaluates. Spark finishes each function before it starts the next, so of two that
 * can fail, the first one's error wins. Such a pair does not share a loop.
 */
export function streamOf(out: Emitter, array: Expression, consumers: readonly Expression[]): ElementStream {
  if (!isStreamed(array) || !(isHarmless(array.args[1]) || consumers.every(isHarmless))) {
    return storedStream(out, out.compile(array));
  }
  return streamThrough(out, array, consumers);
}

export function isStreamed(array: Expression): array is Call {
  return array.kind === 'call' && (array.name === 'transform' || array.name === 'filter');
}

/** The elements that a call of `transform` or `filter` gives. */
export function streamThrough(out: Emitter, { name, args }: Call, consumers: readonly Expression[]): ElementStream {
  const lambda = args[1] as Lambda;
  const input = streamOf(out, args[0], [lambda, ...consumers]);
  const loop: ElementStream['loop'] = (writeBody) => {
    if (name === 'transform') {
      input.loop((element, index) => writeBody(applied(out, lambda, element, index), index));
      return;
    }
    const kept = out.variable('kept', '0');
    input.loop((element, index) => {
      out.bindAll(lambda.parameters, [element, index]);
      out.when(compileCondition(out, lambda.body), () => {
        writeBody(element, valueOperand(INT, out.define('index', `${kept}++`)));
      });
    });
  };
  return { isNull: input.isNull, mayStop: input.mayStop && isHarmless(lambda), loop };
}

export function applied(out: Emitter, { parameters, body }: Lambda, ...args: Operand[]): Operand {
  out.bindAll(parameters, args);
  return out.compile(body);
}

function storedStream(out: Emitter, array: Operand): ElementStream {
  const loop: ElementStream['loop'] = (writeBody) => {
    const elements = elementsOf(out, array);
    const index = out.name('index');
    out.block(`for (let ${index} = 0; ${index} < ${elements.length}; ${index}++)`, () => {
      writeBody(elements.at(index), valueOperand(INT, index));
    });
  };
  return { isNull: array.isNull, mayStop: true, loop };
}
