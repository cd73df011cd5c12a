import { internalError } from '../errors/sql-error.ts';
import type { Attribute, ColumnId, Expression } from '../plan/expression.ts';
import { ALWAYS, type Code, NEVER, type Operand } from './operand.ts';
import { Origins } from './origins.ts';
import { SharedExpressions } from './shared-expressions.ts';

/** The text of a function named `run`, with any that it calls, and the constants that it reads from its parameter `constants`. */
export interface Program {
  readonly source: string;
  readonly constants: readonly unknown[];
}

type ExpressionCompiler = (expression: Expression, out: Emitter) => Operand;

const INDENT = '  ';
const MAX_PARAMETERS = 1000;

/** Writes one JavaScript function, and keeps track of what each of its blocks has computed. */
export class Emitter {
  readonly origins = new Origins();
  private readonly prologue: string[] = [];
  private readonly body: string[] = [];
  private readonly constants: unknown[] = [];
  private readonly hoisted = new Map<Code, Code>();
  private readonly nameCounts = new Map<string, number>();
  private readonly bindings = new Map<ColumnId, () => Operand>();
  private readonly scopes: Map<object, unknown>[] = [new Map()];
  private readonly shared = new SharedExpressions();
  private readonly compileExpression: ExpressionCompiler;

  constructor(compileExpression: ExpressionCompiler) {
    this.compileExpression = compileExpression;
  }

  /** An expression that this block has already computed is not computed again. */
  compile(expression: Expression): Operand {
    const identity = this.shared.identityOf(expression);
    const write = (): Operand => this.compileExpression(expression, this);
    return identity === undefined ? write() : this.remember(identity, write);
  }

  line(statement: Code): void {
    this.body.push(INDENT.repeat(this.scopes.length) + statement);
  }

  comment(text: string): void {
    this.line(`// ${text}`);
  }

  /** Starts a block that stays open until `close`, or until the end of the function. */
  open(header: Code): void {
    this.line(header === '' ? '{' : `${header} {`);
    this.scopes.push(new Map());
  }

  close(ending: Code = ''): void {
    this.scopes.pop();
    this.line(`}${ending}`);
  }

  closeAll(): void {
    while (this.scopes.length > 1) this.close();
  }

  block(header: Code, writeBody: () => void, ending: Code = ''): void {
    this.open(header);
    writeBody();
    this.close(ending);
  }

  when(condition: Code, writeThen: () => void, writeElse?: () => void): void {
    if (condition === ALWAYS) writeThen();
    else if (condition === NEVER) writeElse?.();
    else this.branch(condition, writeThen, writeElse);
  }

  lineIf(condition: Code, statement: Code): void {
    if (condition !== NEVER) this.line(`if ${parenthesised(condition)} ${statement}`);
  }

  name(written: string): Code {
    const hint = written.replace(/\W/g, '_');
    const count = (this.nameCounts.get(hint) ?? 0) + 1;
    this.nameCounts.set(hint, count);
    return `${hint}${count}`;
  }

  /** Computes `code` here, once. */
  define(hint: string, code: Code): Code {
    if (code === ALWAYS || code === NEVER) return code;
    const name = this.name(hint);
    this.line(`const ${name} = ${code};`);
    return name;
  }

  variable(hint: string, initial: Code): Code {
    const name = this.name(hint);
    this.line(`let ${name} = ${initial};`);
    return name;
  }

  /** Computes `code` at the start of the function, ahead of the loop. */
  hoist(hint: string, code: Code): Code {
    let name = this.hoisted.get(code);
    if (name === undefined) {
      name = this.name(hint);
      this.hoisted.set(code, name);
      this.prologue.push(`${INDENT}const ${name} = ${code};`);
    }
    return name;
  }

  /** The only way in for literals, names and implementations. `convert` tells V8 what kind of number it is. */
  constant(hint: string, value: unknown, convert: (slot: Code) => Code = (slot) => slot): Code {
    this.constants.push(value);
    return this.hoist(hint, convert(`constants[${this.constants.length - 1}]`));
  }

  /** Says how to get a column. That code is written where the column is first needed. */
  bind(id: ColumnId, produce: () => Operand): void {
    this.bindings.set(id, produce);
  }

  bindAll(attributes: readonly Attribute[], operands: readonly Operand[]): void {
    for (const [index, { id }] of attributes.entries()) this.bind(id, () => operands[index]);
  }

  /** Lets `write` see another operand for the column. */
  withColumn(column: Attribute, operand: Operand, write: () => Operand): Operand {
    const before = this.bindings.get(column.id);
    this.bindAll([column], [operand]);
    const result = write();
    if (before !== undefined) this.bind(column.id, before);
    return result;
  }

  column({ id, name }: Attribute): Operand {
    const produce = this.bindings.get(id);
    if (produce === undefined) throw internalError(`The column ${name}#${id} is used where it is not available.`);
    return this.remember(produce, produce);
  }

  /** Reuses what was made for `key` in this block or one around it. */
  remember<T>(key: object, make: () => T): T {
    const holder = this.scopes.findLast((scope) => scope.has(key));
    if (holder !== undefined) return holder.get(key) as T;
    const made = make();
    this.scopes[this.scopes.length - 1].set(key, made);
    return made;
  }

  finish(header: Code): Program {
    this.closeAll();
    return { source: [`${header} {`, ...this.prologue, ...this.body, '}'].join('\n'), constants: this.constants };
  }

  /**
   * Puts the body in a second function, which is given `passed` and all that was hoisted. The objects that the prologue
   * reads vary in their hidden classes, and each new one would make V8 throw the compiled loop away.
   */
  finishApart(header: Code, passed: readonly Code[]): Program {
    if (this.hoisted.size > MAX_PARAMETERS) return this.finish(header);
    this.closeAll();
    const call = `loop(${[...passed, ...this.hoisted.values()].join(', ')})`;
    const entry = [`${header} {`, ...this.prologue, `${INDENT}return ${call};`, '}'];
    return { source: [...entry, `function ${call} {`, ...this.body, '}'].join('\n'), constants: this.constants };
  }

  private branch(condition: Code, writeThen: () => void, writeElse?: () => void): void {
    this.open(`if ${parenthesised(condition)}`);
    writeThen();
    if (writeElse !== undefined) {
      this.scopes.pop();
      this.open('} else');
      writeElse();
    }
    this.close();
  }
}

function parenthesised(condition: Code): Code {
  let depth = 0;
  for (let index = 0; index < condition.length - 1; index++) {
    if (condition[index] === '(') depth++;
    else if (condition[index] === ')') depth--;
    if (depth === 0) return `(${condition})`;
  }
  return condition.length > 1 ? condition : `(${condition})`;
}
