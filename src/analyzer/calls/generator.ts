import { atPosition, internalError, SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { Attribute, Call } from '../../plan/expression.ts';
import type { Generate, LogicalPlan } from '../../plan/logical-plan.ts';
import type { Clause, Scope } from '../names/scope.ts';
import { bindBuiltin } from './call.ts';
import type { BuiltinRoutine } from './find-routine.ts';

/** A Generate node that lacks only its input. */
export interface BoundGenerator {
  readonly generator: Call;
  readonly added: readonly Attribute[];
  readonly outer: boolean;
}

/** Without `aliases`, the columns have the generator's own names. */
export function bindGenerator(
  routine: BuiltinRoutine,
  node: ast.Call,
  aliases: readonly string[] | undefined,
  scope: Scope,
): BoundGenerator {
  return atPosition(node.position, () => {
    if (node.over) throw new SqlError('UNSUPPORTED_EXPR_FOR_WINDOW', `The generator ${routine.name} takes no OVER.`);
    const generator = bindBuiltin(routine, node, scope);
    if (generator.kind !== 'call' || generator.type.kind !== 'struct') {
      throw internalError(`The generator ${routine.name} did not bind to a call of a struct type.`);
    }
    const { fields } = generator.type;
    if (aliases !== undefined && aliases.length !== fields.length) {
      const sentence = `${routine.name} gives ${fields.length} columns, but has ${aliases.length} aliases.`;
      throw new SqlError('UDTF_ALIAS_NUMBER_MISMATCH', sentence);
    }
    const { ids } = scope.query.context;
    const added = fields.map((field, index) => ids.attribute(aliases?.[index] ?? field.name, field.type));
    const { definition } = routine;
    return { generator, added, outer: definition.kind === 'generator' && definition.outer === true };
  });
}

export function generate(input: LogicalPlan, generator: BoundGenerator): Generate {
  return { kind: 'generate', input, ...generator };
}

export function misplacedGenerator(name: string, clause: Clause): SqlError {
  if (clause === 'SELECT' || clause === 'FROM') {
    const sentence = `${name} gives rows, so it cannot be a part of another expression.`;
    return new SqlError('UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS', sentence);
  }
  return new SqlError('UNSUPPORTED_GENERATOR.OUTSIDE_SELECT', `${name} gives rows, so it cannot be used in ${clause}.`);
}
