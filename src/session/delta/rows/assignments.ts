import type { BoundRelation } from '../../../analyzer/names/bound-relation.ts';
import type { RowBinder } from '../../../analyzer/row-binder.ts';
import { endsWithNames, findByName, quoteName } from '../../../catalog/names.ts';
import { atPosition, SqlError } from '../../../errors/sql-error.ts';
import { structField } from '../../../functions/access/extract.ts';
import { bindFunction } from '../../../functions/binding/bind-function.ts';
import { withoutLengths } from '../../../functions/coercion/cast-to.ts';
import { explicitCast, storeAssign } from '../../../functions/coercion/index.ts';
import type * as ast from '../../../parser/ast/index.ts';
import { parseExpression } from '../../../parser/index.ts';
import { literal, reference } from '../../../plan/build.ts';
import type { Expression } from '../../../plan/expression.ts';
import type { DeltaColumn } from '../../../sources/delta/table/layout.ts';
import { type Field, STRING } from '../../../types/data-type.ts';
import { requireColumn } from '../../tables/columns.ts';
import { stringAs } from '../../tables/insert-columns.ts';
import { matchFieldsByName } from '../../tables/match-fields.ts';
import type { TargetRows } from './target-rows.ts';

/** A value for the column or field at `path`, which has no qualifier. */
export interface BoundAssignment {
  readonly position: number;
  readonly path: readonly string[];
  readonly value: Expression;
}

/** Works out whole rows of a table from assignments to some of its columns and fields. */
export class Assigner {
  private readonly target: TargetRows;
  private readonly binder: RowBinder;
  private readonly evolves: boolean;

  /** Where the schema evolves, the source may lack columns and fields. */
  constructor(target: TargetRows, binder: RowBinder, evolves = false) {
    this.target = target;
    this.binder = binder;
    this.evolves = evolves;
  }

  bind(assignments: readonly ast.Assignment[], input: BoundRelation): BoundAssignment[] {
    const { env } = this.binder.context;
    return assignments.map(({ position, path: written, value }) => {
      const path = this.withoutQualifier(written);
      const column = atPosition(position, () => requireColumn(this.target.definitions, path[0], env));
      const isDefault = path.length === 1 && isDefaultWord(value, input);
      return { position, path, value: isDefault ? this.defaultOf(column) : this.binder.value(value, input) };
    });
  }

  /** What `*` stands for: each column takes the source's column of its name. */
  bindStar(source: BoundRelation, position: number): BoundAssignment[] {
    const attributes = source.columns.map(({ attribute }) => attribute);
    const { env } = this.binder.context;
    return this.target.definitions.flatMap(({ name }) => {
      const found = findByName(attributes, name, env);
      if (found === undefined && this.evolves) return [];
      const others = attributes.filter((attribute) => attribute !== found);
      if (found !== undefined && !findByName(others, name, env))
        return { position, path: [name], value: reference(found) };
      const sentence = `For *, the source needs exactly one column named ${quoteName([name])}.`;
      throw new SqlError('DELTA_MERGE_UNRESOLVED_EXPRESSION', sentence, { position });
    });
  }

  updated(assignments: readonly BoundAssignment[]): Expression[] {
    return this.assignAll(this.target.definitions, this.target.values, assignments);
  }

  inserted(assignments: readonly BoundAssignment[]): Expression[] {
    const { definitions } = this.target;
    return this.assignAll(
      definitions,
      definitions.map((column) => this.defaultOf(column)),
      assignments,
    );
  }

  private assignAll(
    fields: readonly Field[],
    old: readonly Expression[],
    assignments: readonly BoundAssignment[],
  ): Expression[] {
    const { env } = this.binder.context;
    const owners = assignments.map(({ position, path }) =>
      atPosition(position, () => requireColumn(fields, path[0], env)),
    );
    return fields.map((field, index) => {
      const own = assignments.filter((_, at) => owners[at] === field);
      return own.length === 0
        ? old[index]
        : atPosition(own[own.length - 1].position, () => this.assign(field, old[index], own));
    });
  }

  private assign({ name, type }: Field, old: Expression, assignments: readonly BoundAssignment[]): Expression {
    const { context } = this.binder;
    const whole = assignments.find(({ path }) => path.length === 1);
    if (whole !== undefined) {
      if (assignments.length > 1)
        throw new SqlError('DELTA_CONFLICT_SET_COLUMN', `${quoteName([name])} is assigned twice.`);
      const matched = matchFieldsByName(whole.value, type, context, this.evolves ? old : undefined);
      return storeAssign(stringAs(matched, type, context.env), type, context.env, name);
    }
    if (type.kind !== 'struct') {
      throw new SqlError('DELTA_UNSUPPORTED_FIELD_UPDATE_NON_STRUCT', `${quoteName([name])} has no fields to assign.`);
    }
    const oldFields = type.fields.map((_, ordinal) => structField(old, ordinal, context.env));
    const inner = assignments.map((assignment) => ({ ...assignment, path: assignment.path.slice(1) }));
    const args = this.assignAll(type.fields, oldFields, inner).flatMap((value, ordinal) => [
      literal(type.fields[ordinal].name, STRING),
      value,
    ]);
    return bindFunction('named_struct', { args }, context);
  }

  private defaultOf({ name, type, defaultText }: DeltaColumn): Expression {
    const { env } = this.binder.context;
    if (defaultText === undefined) return literal(null, withoutLengths(type));
    const value = this.binder.value(parseExpression(defaultText, env), { plan: this.target.plan, columns: [] });
    return storeAssign(explicitCast(value, withoutLengths(type), env), type, env, name);
  }

  private withoutQualifier(path: readonly string[]): readonly string[] {
    const { env } = this.binder.context;
    const [{ qualifier }] = this.target.columns;
    const start = path.findLastIndex(
      (name, index) =>
        endsWithNames(qualifier, path.slice(0, index), env) &&
        findByName(this.target.definitions, name, env) !== undefined,
    );
    return path.slice(
      start < 0 && path.length > 1 && endsWithNames(qualifier, path.slice(0, 1), env) ? 1 : Math.max(start, 0),
    );
  }
}

function isDefaultWord(value: ast.Expression, { columns }: BoundRelation): boolean {
  const isWord = value.kind === 'column' && value.parts.join('.').toLowerCase() === 'default';
  return isWord && columns.every(({ attribute }) => attribute.name.toLowerCase() !== 'default');
}
