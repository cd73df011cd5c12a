import type { Attribute, Expression, NamedExpression } from '../../plan/expression.ts';
import { someExpression } from '../../plan/expression-tree.ts';
import type * as logical from '../../plan/logical-plan.ts';
import { expressionsOf, inputsOf, outputOf } from '../../plan/plan-tree.ts';
import { containsType } from '../../types/data-type.ts';
import { quoteIdentifier } from '../../types/type-names.ts';
import type { BoundSql } from '../messages.ts';
import { orderSql } from './aggregates.ts';
import { checkComparable, ExpressionPrinter, type PrintOptions } from './expressions.ts';
import { generatorSql } from './generators.ts';
import { columnSql, isCalendarInterval, nameSql, storable, untranslatable } from './names.ts';
import { carriedType, castSql } from './values.ts';

const JOINS: Partial<Record<logical.JoinType, string>> = {
  inner: 'JOIN',
  left: 'LEFT JOIN',
  right: 'RIGHT JOIN',
  full: 'FULL JOIN',
  semi: 'LEFT SEMI JOIN',
  anti: 'LEFT ANTI JOIN',
};

/** Whether a plan, or a subquery in it, reads a table of the cluster's. */
export function readsCluster(plan: logical.LogicalPlan): boolean {
  if (plan.kind === 'memoryScan') return plan.clusterName !== undefined;
  const inSubquery = (node: Expression): boolean => node.kind === 'subquery' && readsCluster(node.plan);
  return inputsOf(plan).some(readsCluster) || expressionsOf(plan).some((each) => someExpression(each, inSubquery));
}

/** Spark SQL with the meaning of an analyzed plan, whichever dialect that was written in. */
export function printQuery(plan: logical.LogicalPlan, options: PrintOptions): BoundSql {
  const printer = new PlanPrinter(options);
  const items = outputOf(plan).map((column) => {
    const type = options.use === 'client' ? carriedType(column.type) : storable(column.type);
    return `${castSql(columnSql(column), type)} AS ${quoteIdentifier(column.name)}`;
  });
  if (items.length === 0) throw untranslatable('a result without columns');
  return { text: `SELECT ${items.join(', ')} FROM (${printer.query(plan)})`, args: printer.expressions.values.args };
}

/** Each node becomes a query of its own around its inputs, and Spark's optimizer merges them again. */
class PlanPrinter {
  readonly expressions: ExpressionPrinter;

  constructor(options: PrintOptions) {
    this.expressions = new ExpressionPrinter(options, (plan) => this.inOrder(plan));
  }

  /** It has each column of the plan once, under the name of its id, and perhaps others. */
  query(plan: logical.LogicalPlan): string {
    const { print } = this.expressions;
    switch (plan.kind) {
      case 'memoryScan':
        return scanSql(plan);
      case 'values':
        return this.values(plan);
      case 'range':
        return `SELECT id AS ${columnSql(plan.attribute)} FROM range(${plan.start}L, ${plan.end}L, ${plan.step}L)`;
      case 'filter':
        return `SELECT * FROM (${this.query(plan.input)}) WHERE ${print(plan.condition)}`;
      case 'project':
        return `SELECT ${listOf(this.items(plan.items))} FROM (${this.query(plan.input)})`;
      case 'window':
        return `SELECT ${listOf(['*', ...this.items(plan.calls)])} FROM (${this.query(plan.input)})`;
      case 'aggregate':
        return this.aggregate(plan);
      case 'expand':
        return this.beside(plan.input, `inline(array(${this.structs(plan.projections)}))`, plan.added);
      case 'generate': {
        const generator = generatorSql(
          plan.generator,
          plan.generator.args.map((arg) => this.expressions.operand(arg)),
        );
        return this.beside(plan.input, `${plan.outer ? 'OUTER ' : ''}${generator}`, plan.added);
      }
      case 'sort':
        return `SELECT * FROM (${this.query(plan.input)}) ${orderSql(plan.keys, print)}`;
      case 'limit':
        return `SELECT * FROM (${this.query(plan.input)})${limitSql(plan)}`;
      case 'join':
        return this.join(plan);
      case 'union':
        return renamed(plan.inputs.map((input) => `(${this.inOrder(input)})`).join(' UNION ALL '), plan.output);
      case 'setOperation': {
        checkComparable(outputOf(plan));
        const operator = `${plan.operation.toUpperCase()}${plan.all ? ' ALL' : ''}`;
        return renamed(`(${this.inOrder(plan.left)}) ${operator} (${this.inOrder(plan.right)})`, outputOf(plan));
      }
      case 'hint':
        return this.query(plan.input);
      case 'with':
        return `WITH ${sharedSql(plan, outputOf(plan.definition))} AS (${this.inOrder(plan.definition)}) SELECT * FROM (${this.query(plan.body)})`;
      case 'recursion': {
        const rounds = `(${this.inOrder(plan.anchor)}) UNION ALL (${this.inOrder(plan.step)})`;
        const all = sharedScanSql({ ...plan, ordinals: plan.output.map((_, at) => at) });
        return `WITH RECURSIVE ${sharedSql(plan, plan.output)} MAX RECURSION LEVEL ${plan.maxLevels} AS (${rounds}) ${all}`;
      }
      case 'sharedScan':
        return sharedScanSql(plan);
      case 'scan':
        throw untranslatable("reading the server's own files");
    }
  }

  /** It has exactly the plan's columns, in their order. */
  private inOrder(plan: logical.LogicalPlan): string {
    const items = outputOf(plan).map((column, at) => `${columnSql(column)} AS o${at}`);
    return `SELECT ${listOf(items)} FROM (${this.query(plan)})`;
  }

  private items(items: readonly NamedExpression[]): string[] {
    const byName = new Map(items.map(({ attribute, expression }) => [columnSql(attribute), expression]));
    return [...byName].map(([name, expression]) => `${this.expressions.print(expression)} AS ${name}`);
  }

  private values({ output, rows }: logical.Values): string {
    const written = (rows.length > 0 ? rows : [output.map(() => null)]).map((row) => {
      const cells = output.map(({ type }, at) => this.expressions.constant(row[at], type));
      return `(${cells.join(', ') || 1})`;
    });
    const columns = output.map(columnSql).join(', ') || 'unit';
    return `SELECT * FROM VALUES ${written.join(', ')} AS t(${columns})${rows.length > 0 ? '' : ' WHERE false'}`;
  }

  /** The keys are computed first, since Spark would take a constant one for a column's position. */
  private aggregate({ input, keys, aggregates }: logical.Aggregate): string {
    checkComparable(keys.map(({ attribute }) => attribute));
    const distinctKeys = [...new Map(keys.map((key) => [key.attribute.id, key])).values()];
    const computed = distinctKeys.map(({ expression }, at) => `${this.expressions.print(expression)} AS k${at}`);
    const source = `SELECT ${listOf(['*', ...computed])} FROM (${this.query(input)})`;
    const items = [
      ...distinctKeys.map(({ attribute }, at) => `k${at} AS ${columnSql(attribute)}`),
      ...this.items(aggregates),
    ];
    const grouping = keys.length > 0 ? ` GROUP BY ${distinctKeys.map((_, at) => `k${at}`).join(', ')}` : '';
    return `SELECT ${items.join(', ') || 'count(1) AS unit'} FROM (${source})${grouping}`;
  }

  private structs(rows: readonly (readonly Expression[])[]): string {
    const fieldsOf = (row: readonly Expression[]): string[] =>
      row.map((each, at) => `'f${at}', ${this.expressions.print(each)}`);
    return rows.map((row) => `named_struct(${fieldsOf(row).join(', ')})`).join(', ');
  }

  private beside(input: logical.LogicalPlan, generator: string, added: readonly Attribute[]): string {
    return `SELECT * FROM (${this.query(input)}) LATERAL VIEW ${generator} g AS ${added.map(columnSql).join(', ')}`;
  }

  private join({ joinType, left, right, condition, lateral }: logical.Join): string {
    const join = JOINS[joinType];
    if (join === undefined) throw untranslatable('this subquery');
    const sides = `(${this.query(left)}) l ${join} ${lateral ? 'LATERAL ' : ''}(${this.query(right)}) r`;
    return `SELECT * FROM ${sides} ON ${this.expressions.print(condition)}`;
  }
}

/** SQL has no query without columns. */
function listOf(items: readonly string[]): string {
  return items.join(', ') || '1 AS unit';
}

function scanSql({ clusterName, name, output }: logical.MemoryScan): string {
  if (clusterName === undefined) throw untranslatable(`reading ${name} together with a table`);
  if (output.some(({ type }) => containsType(type, isCalendarInterval)))
    throw untranslatable('a column of legacy intervals');
  const items = output.map((column) => `t.${quoteIdentifier(column.name)} AS ${columnSql(column)}`);
  return `SELECT ${listOf(items)} FROM ${nameSql(clusterName)} t`;
}

function limitSql({ count, offset }: logical.Limit): string {
  // Spark adds the two in 32 bits.
  const isLimited = count + offset < 2 ** 31 - 1;
  return (isLimited ? ` LIMIT ${count}` : '') + (offset > 0 ? ` OFFSET ${offset}` : '');
}

function renamed(query: string, output: readonly Attribute[]): string {
  const items = new Map(output.map((column, at) => [column.id, `o${at} AS ${columnSql(column)}`]));
  return `SELECT ${listOf([...items.values()])} FROM (${query})`;
}

function sharedSql({ sharedId }: { readonly sharedId: number }, output: readonly Attribute[]): string {
  return `_shared${sharedId}${output.length > 0 ? `(${output.map((_, at) => `o${at}`).join(', ')})` : ''}`;
}

function sharedScanSql({
  sharedId,
  output,
  ordinals,
}: Pick<logical.SharedScan, 'sharedId' | 'output' | 'ordinals'>): string {
  const items = output.map((column, at) => `o${ordinals[at]} AS ${columnSql(column)}`);
  return `SELECT ${listOf(items)} FROM _shared${sharedId}`;
}
