import type { ColumnId, Expression } from '../plan/expression.ts';
import { detailOf } from '../plan/expression-key.ts';
import { childrenOf } from '../plan/expression-tree.ts';

interface Identity {
  readonly number: number;
}

/** Gives equal expressions one identity, in time linear in their size, so that a value can be computed once. */
export class SharedExpressions {
  private readonly byNode = new Map<Expression, Identity | undefined>();
  private readonly byText = new Map<string, Identity>();
  private readonly variables = new Set<ColumnId>();

  /** Absent for what is cheap, volatile, or depends on a variable, whose value differs from place to place. */
  identityOf(expression: Expression): object | undefined {
    return expression.kind === 'literal' || expression.kind === 'column' ? undefined : this.find(expression);
  }

  private find(node: Expression): Identity | undefined {
    if (!this.byNode.has(node)) this.byNode.set(node, this.derive(node));
    return this.byNode.get(node);
  }

  private derive(node: Expression): Identity | undefined {
    if (node.kind === 'let') this.variables.add(node.variable.id);
    if (node.kind === 'lambda') for (const { id } of node.parameters) this.variables.add(id);
    const children = childrenOf(node).map((child) => this.find(child)?.number);
    if (children.includes(undefined) || this.varies(node)) return undefined;
    const text = `${node.kind} ${node.kind === 'column' ? node.id : detailOf(node)} ${children.join()}`;
    const identity = this.byText.get(text) ?? { number: this.byText.size };
    this.byText.set(text, identity);
    return identity;
  }

  private varies(node: Expression): boolean {
    if (node.kind === 'column') return this.variables.has(node.id);
    if (node.kind === 'udf') return !node.definition.deterministic;
    return node.kind === 'lambda' || (node.kind === 'call' && node.volatile === true);
  }
}
