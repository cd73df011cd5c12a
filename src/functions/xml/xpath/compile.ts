import type { XmlNode } from '../text/xml-node.ts';
import { libraryCall } from './library.ts';
import { OPERATOR_LEVELS } from './operators.ts';
import { applyPredicate, lineage, type NodeTest, nameTest, type Step, step } from './steps.ts';
import { asNodes, asNumber, inDocumentOrder, invalidPath, type PathExpression, type PathValue } from './values.ts';

const NAME = String.raw`[\p{L}_][\p{L}\p{N}\p{M}_.-]*`;
const TOKEN = new RegExp(
  String.raw`"[^"]*"|'[^']*'|\d+\.?\d*|\.\d+|${NAME}(?::(?:${NAME}|\*))?|\.\.|//|::|[!<>]=|\S`,
  'gu',
);
const NODE_TYPES = new Map<string, XmlNode['kind'] | undefined>([
  ['node', undefined],
  ['text', 'text'],
  ['comment', 'comment'],
  ['processing-instruction', 'instruction'],
]);
const MAX_TOKENS = 2000;
const ANY_NODE: NodeTest = () => true;
const ALL_DESCENDANTS = step('descendant-or-self', ANY_NODE);

/** Turns an expression of XPath 1.0 into a function of a document. */
export function compileXPath(path: string): (document: XmlNode) => PathValue {
  const evaluate = new PathCompiler(path.match(TOKEN) ?? []).whole();
  return (node) => evaluate({ node, position: 1, size: 1 });
}

function isName(token: string): boolean {
  return /^[\p{L}_]/u.test(token);
}

function isString(token: string): boolean {
  return /^["']./s.test(token);
}

class PathCompiler {
  private readonly tokens: readonly string[];
  private position = 0;

  constructor(tokens: readonly string[]) {
    if (tokens.length > MAX_TOKENS) throw invalidPath('it is too long');
    this.tokens = tokens;
  }

  whole(): PathExpression {
    const expression = this.expression();
    if (this.peek() !== '') throw this.unexpected();
    return expression;
  }

  private expression(level = 0): PathExpression {
    const operators = OPERATOR_LEVELS[level];
    if (operators === undefined) return this.unary();
    let left = this.expression(level + 1);
    while (Object.hasOwn(operators, this.peek())) left = operators[this.next()](left, this.expression(level + 1));
    return left;
  }

  private unary(): PathExpression {
    if (this.accept('-')) {
      const operand = this.unary();
      return (focus) => -asNumber(operand(focus));
    }
    const paths = [this.path()];
    while (this.accept('|')) paths.push(this.path());
    return paths.length === 1 ? paths[0] : (focus) => inDocumentOrder(paths.flatMap((path) => asNodes(path(focus))));
  }

  private path(): PathExpression {
    if (this.peek() === '/' || this.peek() === '//') {
      const root: PathExpression = ({ node }) => lineage(node).slice(-1);
      const isBare = this.peek() === '/' && !/^([\p{L}_*@]|\.\.?$)/u.test(this.peek(1));
      return isBare && this.accept('/') ? root : this.stepsFrom(root, []);
    }
    const primary = this.primary();
    if (primary === undefined) return this.stepsFrom(({ node }) => [node], [this.step()]);
    const predicates = this.predicates();
    const filter: Step = (nodes) => predicates.reduce(applyPredicate, nodes);
    return this.stepsFrom(primary, predicates.length > 0 ? [filter] : []);
  }

  private stepsFrom(start: PathExpression, steps: Step[]): PathExpression {
    while (this.peek() === '/' || this.peek() === '//') {
      if (this.next() === '//') steps.push(ALL_DESCENDANTS);
      steps.push(this.step());
    }
    return steps.length === 0 ? start : (focus) => steps.reduce((nodes, take) => take(nodes), asNodes(start(focus)));
  }

  private primary(): PathExpression | undefined {
    const token = this.peek();
    if (isString(token) || /^\.?\d/.test(token)) {
      const value = isString(this.next()) ? token.slice(1, -1) : Number(token);
      return () => value;
    }
    if (this.accept('(')) return this.closedBy(')');
    if (!isName(token) || this.peek(1) !== '(' || NODE_TYPES.has(token)) return undefined;
    this.position += 2;
    const args: PathExpression[] = [];
    while (!this.accept(')')) {
      if (args.length > 0) this.expect(',');
      args.push(this.expression());
    }
    return libraryCall(token, args);
  }

  private step(): Step {
    if (this.accept('.')) return step('self', ANY_NODE);
    if (this.accept('..')) return step('parent', ANY_NODE);
    let axis = 'child';
    if (this.accept('@')) axis = 'attribute';
    else if (this.peek(1) === '::') {
      axis = this.next();
      this.expect('::');
    }
    return step(axis, this.nodeTest(axis), this.predicates());
  }

  private nodeTest(axis: string): NodeTest {
    if (this.peek() !== '*' && !isName(this.peek())) throw this.unexpected();
    const name = this.next();
    if (!NODE_TYPES.has(name) || !this.accept('(')) return nameTest(axis, name);
    const kind = NODE_TYPES.get(name);
    const target = kind === 'instruction' && isString(this.peek()) ? this.next().slice(1, -1) : undefined;
    this.expect(')');
    return kind === undefined ? ANY_NODE : (node) => node.kind === kind && node.name === (target ?? node.name);
  }

  private predicates(): PathExpression[] {
    const predicates: PathExpression[] = [];
    while (this.accept('[')) predicates.push(this.closedBy(']'));
    return predicates;
  }

  private closedBy(closer: string): PathExpression {
    const expression = this.expression();
    this.expect(closer);
    return expression;
  }

  /** Gives an empty token at the end. */
  private peek(ahead = 0): string {
    return this.tokens[this.position + ahead] ?? '';
  }

  private next(): string {
    return this.tokens[this.position++];
  }

  private accept(token: string): boolean {
    const isThere = this.peek() === token;
    if (isThere) this.position++;
    return isThere;
  }

  private expect(token: string): void {
    if (!this.accept(token)) throw this.unexpected();
  }

  private unexpected(): Error {
    return invalidPath(this.peek() === '' ? 'it ends too soon' : `"${this.peek()}" is out of place`);
  }
}
