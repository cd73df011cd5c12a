import { setImmediate as nextTurn } from 'node:timers/promises';
import { firstDuplicate, foldName } from '../../catalog/names.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { typeSql } from '../../types/type-names.ts';
import { needsConnection } from '../commands/directive.ts';
import { fieldsOf, type Preparer, type ResultSet } from '../statement/action.ts';
import { collectRows } from '../statement/run-plan.ts';
import { StatementContext } from '../statement/statement-context.ts';
import { selectOf } from '../statement/syntax-tree.ts';
import { findHandler } from './handlers.ts';
import { LocalScope } from './local-scope.ts';

interface Block {
  readonly locals: LocalScope;
  readonly handlers: readonly ast.Handler[];
  readonly outer?: Block;
}

/** Why the statements that follow are skipped. */
type Interruption =
  ast.Jump | { readonly kind: 'exit'; readonly block: Block } | { readonly kind: 'failure'; readonly error: SqlError };

type Flow = Promise<Interruption | undefined>;

/** Runs `BEGIN … END`. Its result is that of the last query. */
export async function runScript(
  script: ast.Compound,
  context: StatementContext,
  prepare: Preparer,
): Promise<ResultSet | undefined> {
  const interpreter = new Interpreter(context, prepare);
  const interruption = await interpreter.runCompound(script, undefined);
  if (interruption?.kind === 'failure') throw interruption.error;
  return interpreter.lastResult;
}

class Interpreter {
  lastResult: ResultSet | undefined;
  private readonly context: StatementContext;
  private readonly prepare: Preparer;

  constructor(context: StatementContext, prepare: Preparer) {
    this.context = context;
    this.prepare = prepare;
  }

  async runCompound({ label, handlers, body }: ast.Compound, outer: Block | undefined): Flow {
    const block = { locals: new LocalScope(label, outer?.locals), handlers, outer };
    const interruption = await this.runBody(body, block);
    if (interruption?.kind === 'exit' && interruption.block === block) return undefined;
    return interruption?.kind === 'leave' && interruption.label === label ? undefined : interruption;
  }

  private async runBody(body: ast.ScriptBody, block: Block): Flow {
    for (const statement of body) {
      const interruption = await this.run(statement, block).catch((thrown: unknown) => this.handle(thrown, block));
      if (interruption !== undefined) return interruption;
    }
    return undefined;
  }

  private async run(statement: ast.ScriptStatement, block: Block): Flow {
    switch (statement.kind) {
      case 'compound':
        return this.runCompound(statement, block);
      case 'leave':
      case 'iterate':
        return statement;
      case 'if':
      case 'caseStatement':
        return this.runBody(await this.chooseBranch(statement, block), block);
      case 'while':
        return this.runLoop(statement, async () =>
          (await this.holds(statement.condition, block)) ? block : undefined,
        );
      case 'repeat':
        return this.runLoop(statement, async (round) =>
          round > 0 && (await this.holds(statement.until, block)) ? undefined : block,
        );
      case 'loop':
        return this.runLoop(statement, () => block);
      case 'for':
        return this.runFor(statement, block);
      default:
        await this.runStatement(statement, block);
        return undefined;
    }
  }

  private async handle(error: unknown, failed: Block): Flow {
    if (!(error instanceof SqlError)) throw error;
    for (let block: Block | undefined = failed; block !== undefined; block = block.outer) {
      const handler = findHandler(block.handlers, error);
      if (handler === undefined) continue;
      // An error inside a handler is for the blocks further out.
      const interruption = await this.runBody([handler.body], { ...block, handlers: [] });
      return interruption ?? (handler.action === 'exit' ? { kind: 'exit', block } : undefined);
    }
    return { kind: 'failure', error };
  }

  /** `nextBlock` gives the block for each round, or nothing to stop. */
  private async runLoop(
    { label, body }: ast.While | ast.Repeat | ast.Loop | ast.For,
    nextBlock: (round: number) => Promise<Block | undefined> | Block | undefined,
  ): Flow {
    for (let round = 0; ; round++) {
      await nextTurn();
      this.context.execution.checkCancelled();
      const block = await nextBlock(round);
      if (block === undefined) return undefined;
      const interruption = await this.runBody(body, block);
      if (interruption === undefined) continue;
      if (!('label' in interruption) || interruption.label !== label) return interruption;
      if (interruption.kind === 'leave') return undefined;
    }
  }

  private async runFor(loop: ast.For, outer: Block): Flow {
    const { columns, rows } = await this.query(loop.query, outer);
    const duplicate = firstDuplicate(
      columns.map(({ name }) => name),
      this.context.env,
    );
    if (duplicate !== undefined)
      throw new SqlError('VARIABLE_ALREADY_EXISTS', `The loop's query has two columns named ${duplicate}.`);
    return this.runLoop(loop, (round) => {
      if (round === rows.length) return undefined;
      const locals = new LocalScope(loop.variable, outer.locals);
      for (const [index, { name, type }] of columns.entries()) {
        locals.declare(foldName(name, this.context.env), { type, value: rows[round][index] });
      }
      return { locals, handlers: [], outer };
    });
  }

  private async chooseBranch(statement: ast.If | ast.CaseStatement, block: Block): Promise<ast.ScriptBody> {
    const operand =
      statement.kind === 'caseStatement' && statement.operand
        ? await this.constant(statement.operand, block)
        : undefined;
    for (const { when, body } of statement.branches) {
      const condition: ast.Expression =
        operand === undefined
          ? when
          : { kind: 'call', position: when.position, name: ['='], builtin: true, args: [operand, when] };
      if (await this.holds(condition, block)) return body;
    }
    return statement.otherwise ?? [];
  }

  private async holds(condition: ast.Expression, block: Block): Promise<boolean> {
    const { type, value, position } = await this.constant(condition, block);
    if (type.kind === 'boolean') return value === true;
    throw new SqlError('INVALID_BOOLEAN_STATEMENT', `A condition must be BOOLEAN, and this one is ${typeSql(type)}.`, {
      position,
    });
  }

  private async constant(expression: ast.Expression, block: Block): Promise<ast.Literal> {
    const { columns, rows } = await this.query(selectOf([expression]), block);
    return { kind: 'literal', position: expression.position, type: columns[0].type, value: rows[0]?.[0] ?? null };
  }

  private async query(query: ast.Relation, block: Block): Promise<ResultSet> {
    const context = this.contextIn(block);
    return resultOf(await context.analyzeQuery(query), context);
  }

  private async runStatement(statement: ast.Statement, block: Block): Promise<void> {
    const context = this.contextIn(block);
    const action = await this.prepare(statement, context);
    if (action.kind === 'query') this.lastResult = await resultOf(action.plan, context);
    else if (action.kind === 'listing') await action.rows();
    else if (action.kind === 'effect') await action.perform();
    else if (action.kind === 'directive') throw needsConnection();
  }

  private contextIn({ locals }: Block): StatementContext {
    return new StatementContext(this.context.execution, { ...this.context.surroundings, locals });
  }
}

async function resultOf(plan: LogicalPlan, context: StatementContext): Promise<ResultSet> {
  return { columns: fieldsOf(plan), rows: await collectRows(plan, context) };
}
