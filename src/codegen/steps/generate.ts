import { definitionOf, signatureOf } from '../../functions/signature.ts';
import { reference } from '../../plan/build.ts';
import type { Call } from '../../plan/expression.ts';
import type { GenerateStep } from '../../planner/physical-plan.ts';
import { type DataType, INT, type StructType } from '../../types/data-type.ts';
import { asValue, boxed, elementsOf, unboxed } from '../column-access.ts';
import type { Emitter } from '../emitter.ts';
import { compileArguments } from '../expressions/calls.ts';
import { unless } from '../expressions/result-slot.ts';
import { fieldOf } from '../inline/nested.ts';
import { anyNull, type Code, choose, NEVER, type Operand, valueOperand } from '../operand.ts';
import { spendFuel } from './fan-out.ts';

interface GeneratedRows {
  readonly length: Code;
  cell(index: Code, ordinal: number, type: DataType): Operand;
}

export function compileGenerate(out: Emitter, { generator, added, outer }: GenerateStep): void {
  out.comment('generate');
  const rows = explodedRows(out, generator) ?? calledRows(out, generator);
  const keepsEmpty = outer || definitionOf(generator.name, 'generator').outer === true;
  const isEmpty = keepsEmpty ? out.define('isEmpty', `${rows.length} === 0`) : NEVER;
  const index = out.name('index');
  out.open(`for (let ${index} = 0; ${index} < ${choose(isEmpty, '1', rows.length)}; ${index}++)`);
  spendFuel(out);
  for (const [ordinal, attribute] of added.entries()) {
    const cell = (): Operand => rows.cell(index, ordinal, attribute.type);
    out.bind(attribute.id, () => unless(out, isEmpty, reference(attribute), cell));
  }
}

/** `explode` and `posexplode` read the elements where they are. */
function explodedRows(out: Emitter, { name, args, type }: Call): GeneratedRows | undefined {
  const form = /^(pos)?explode(_outer)?$/.exec(name);
  if (form === null || (args[0].type.kind !== 'array' && args[0].type.kind !== 'map')) return undefined;
  const elements = elementsOf(out, out.compile(args[0]));
  const firstValue = form[1] === undefined ? 0 : 1;
  const cell = (index: Code, ordinal: number): Operand => {
    if (ordinal < firstValue) return valueOperand(INT, index);
    if (args[0].type.kind === 'array') return elements.at(index);
    return fieldOf(out, elements.at(index), ordinal - firstValue, (type as StructType).fields[ordinal].type);
  };
  return { length: elements.length, cell };
}

function calledRows(out: Emitter, generator: Call): GeneratedRows {
  const definition = definitionOf(generator.name, 'generator');
  const generate = out.constant(`${definition.name}_`, definition.prepare(signatureOf(generator)));
  const operands = definition.acceptsNulls
    ? generator.args.map((arg) => out.compile(arg))
    : compileArguments(out, generator.args);
  const values = operands.map((operand) =>
    definition.acceptsNulls ? boxed(out, operand) : asValue(out, operand).value,
  );
  const givesNothing = definition.acceptsNulls ? NEVER : anyNull(operands);
  const rows = out.define('rows', choose(givesNothing, '[]', `${generate}(${values.join(', ')})`));
  return {
    length: `${rows}.length`,
    cell: (index, ordinal, type) => unboxed(out, type, `${rows}[${index}][${ordinal}]`),
  };
}
