import { SqlError } from '../../errors/sql-error.ts';
import type { Call, Cast, Expression, Subquery } from '../../plan/expression.ts';
import { isVolatile, someExpression } from '../../plan/expression-tree.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { isFoldable } from '../../plan/references.ts';
import { containsType, type DataType } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { sameType } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';
import { aggregateSql, windowSql } from './aggregates.ts';
import { callSql, isPostgresFunction } from './calls.ts';
import type { Operand } from './form.ts';
import { columnSql, isCalendarInterval, untranslatable } from './names.ts';
import { carriedType, castSql, ValueWriter } from './values.ts';

/** A spelling may repeat its arguments, so longer ones are named first. Otherwise nested calls would grow without bound. */
const LONGEST_REPEATED = 300;
const READS_THE_MOMENT = /^(now|current_|localtimestamp|user$|session_user)/;

export interface PrintOptions {
  readonly env: Environment;
  /** Constants are worked out here, with the local engine's meaning. */
  evaluate(expression: Expression): Value;
  /** A client reads the result by the plan's own types. A table or a view keeps Spark's. */
  readonly use: 'client' | 'table' | 'view';
  readonly bindsValues: boolean;
}

/** Each result can stand as an operand without further parentheses. */
export class ExpressionPrinter {
  readonly values: ValueWriter;
  private readonly options: PrintOptions;
  private readonly printPlan: (plan: LogicalPlan) => string;
  private variableCount = 0;

  constructor(options: PrintOptions, printPlan: (plan: LogicalPlan) => string) {
    this.options = options;
    this.printPlan = printPlan;
    this.values = new ValueWriter(options.env, options.bindsValues);
  }

  readonly print = (expression: Expression): string => this.operand(expression).sql;

  constant(value: Value, type: DataType): string {
    return this.values.write(value, carriedType(type));
  }

  operand(expression: Expression): Operand {
    const { type } = expression;
    const value = this.folded(expression);
    return { sql: value === undefined ? this.spell(expression) : this.constant(value, type), type, value };
  }

  private folded(expression: Expression): Value | undefined {
    if (expression.kind === 'literal') return expression.value;
    if (!isFoldable(expression)) return undefined;
    const readsMoment = (node: Expression): boolean => node.kind === 'call' && READS_THE_MOMENT.test(node.name);
    if (this.options.use === 'view' && someExpression(expression, readsMoment)) return undefined;
    try {
      return this.options.evaluate(expression);
    } catch (thrown) {
      // It may lie in a branch that is never taken.
      if (thrown instanceof SqlError && expression.kind !== 'cast' && thrown.sqlState === '22012') return undefined;
      throw thrown;
    }
  }

  private spell(node: Expression): string {
    const { print } = this;
    switch (node.kind) {
      case 'column':
        return columnSql(node);
      case 'call':
        return this.call(node);
      case 'cast':
        return this.cast(node);
      case 'and':
      case 'or':
        return `(${node.terms.map(print).join(` ${node.kind.toUpperCase()} `)})`;
      case 'case': {
        const branches = node.branches.map(({ when, result }) => `WHEN ${print(when)} THEN ${print(result)}`);
        return `(CASE ${branches.join(' ')} ELSE ${print(node.otherwise)} END)`;
      }
      case 'coalesce':
        return `coalesce(${node.args.map(print).join(', ')})`;
      case 'inList':
        checkComparable([node.input]);
        return `(${print(node.input)} IN (${node.values.map((value) => this.constant(value, node.input.type)).join(', ')}))`;
      case 'let':
        return withVariable(columnSql(node.variable), print(node.value), print(node.body));
      case 'lambda':
        return `(${node.parameters.map(columnSql).join(', ')}) -> ${print(node.body)}`;
      case 'subquery':
        return this.subquery(node);
      case 'aggregate':
        return castSql(aggregateSql(node, print), carriedType(node.type));
      case 'window':
        return castSql(windowSql(node, print), carriedType(node.type));
      default:
        throw untranslatable(
          node.kind === 'udf' ? `the JavaScript function ${node.definition.name}` : 'a try_ function',
        );
    }
  }

  private call(node: Call): string {
    const variables: (readonly [name: string, sql: string])[] = [];
    const mayRepeat = isPostgresFunction(node.name) || node.args.some(({ type }) => isCalendarInterval(type));
    const args = node.args.map((arg) => {
      const operand = this.operand(arg);
      if (!mayRepeat || (operand.sql.length <= LONGEST_REPEATED && !isVolatile(arg))) return operand;
      const name = `v${++this.variableCount}`;
      variables.push([name, operand.sql]);
      return { ...operand, sql: name };
    });
    return variables.reduce((body, [name, sql]) => withVariable(name, sql, body), callSql(node, args));
  }

  private cast({ input, type, mode }: Cast): string {
    if (sameType(input.type, type)) return this.print(input);
    if (input.type.kind === 'void') return this.constant(null, type);
    if ([input.type, type].some((each) => containsType(each, isCalendarInterval)))
      throw untranslatable('this cast of an interval');
    return (mode === 'try' ? 'TRY_' : '') + castSql(this.print(input), type);
  }

  private subquery({ form, plan, args }: Subquery): string {
    const query = `(${this.printPlan(plan)})`;
    if (form === 'scalar') return query;
    checkComparable(args);
    return form === 'exists' ? `(EXISTS ${query})` : `((${args.map(this.print).join(', ')}) IN ${query})`;
  }
}

/** Intervals with different parts can be equal, which the struct that holds one would not show. */
export function checkComparable(values: readonly { readonly type: DataType }[]): void {
  if (values.some(({ type }) => containsType(type, isCalendarInterval)))
    throw untranslatable('grouping or matching intervals');
}

function withVariable(name: string, value: string, body: string): string {
  return `transform(array(${value}), ${name} -> ${body})[0]`;
}
