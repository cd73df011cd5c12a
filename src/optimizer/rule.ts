import type { BindContext } from '../functions/definition.ts';
import type { Expression } from '../plan/expression.ts';
import type { LogicalPlan } from '../plan/logical-plan.ts';

export interface OptimizerContext extends BindContext {
  readonly optionalRules: boolean;
  /** The names of the rules that have changed something, in the order in which they first did. */
  readonly fired: Set<string>;
  /** Expressions that no expression rule can change further. */
  readonly simplified: WeakSet<Expression>;
}

interface RuleBase {
  readonly name: string;
  /** Set where later stages, or answers, depend on the rule. The others only make queries faster. */
  readonly required?: boolean;
}

export interface Rule<Node extends LogicalPlan = LogicalPlan> extends RuleBase {
  /** The nodes that `rewrite` is given. Without a list, it is given all. */
  readonly kinds?: readonly Node['kind'][];
  /**
   * - `topDown` goes on into the inputs of whatever `rewrite` returned.
   * - `wholePlan` calls `rewrite` once, with the root, if the plan has a node of one of `kinds`.
   */
  readonly order: 'topDown' | 'bottomUp' | 'wholePlan';
  /** Returns the node itself when there is nothing to do. A replacement has the same columns in the same order. */
  rewrite(node: Node, context: OptimizerContext): LogicalPlan;
}

export interface ExpressionRule<Node extends Expression = Expression> extends RuleBase {
  readonly kinds: readonly Node['kind'][];
  /** Is given a node whose children are already simplified. Returns the node itself when there is nothing to do. */
  rewrite(node: Node, context: OptimizerContext): Expression;
}

export interface Phase {
  readonly name: string;
  readonly rules: readonly Rule[];
  /** Runs the rules again and again until none changes the plan. */
  readonly repeats?: boolean;
}
