import type { StatementParameters } from '../../analyzer/context.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { syntaxSettings } from '../../parser/spark/syntax-settings.ts';
import { Lexer } from '../../parser/spark/tokens/lexer.ts';
import type { Token } from '../../parser/spark/tokens/token.ts';
import { literal } from '../../plan/build.ts';
import type { Literal } from '../../plan/expression.ts';
import type { BoundSql } from '../../remote/messages.ts';
import { stringSql, ValueWriter } from '../../remote/sql/values.ts';
import { STRING } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';

/** All of them, since a script has several statements. */
export function tokensOf(text: string, env: Environment): Token[] {
  const lexer = new Lexer(text);
  const settings = { ...syntaxSettings(env), variables: undefined };
  const statements: Token[][] = [];
  while (statements.at(-1)?.at(-1)?.kind !== 'end') statements.push(lexer.readToSemicolon(settings));
  return statements.flat();
}

/**
 * A statement in Spark's dialect as the cluster must get it. Its markers become named ones with bound values, and a
 * string that the cluster would read in another way is written anew. All else stays as it was written.
 */
export function sparkText(
  text: string,
  markers: ReadonlyMap<number, string | number>,
  parameters: StatementParameters | undefined,
  env: Environment,
): BoundSql {
  const values = new ValueWriter(env, true);
  const { backslashEscapes, rawStrings } = syntaxSettings(env);
  const tokens = tokensOf(text, env);
  let result = '';
  let copied = 0;
  function replace(start: number, end: number, replacement: string): void {
    result += `${text.slice(copied, start)} ${replacement} `;
    copied = end;
  }
  for (const [index, { kind, start, end, text: content }] of tokens.entries()) {
    const reference = markers.get(start);
    if (reference !== undefined) {
      const { value, type } = parameterValue(reference, parameters);
      replace(start, kind === 'marker' ? end : tokens[index + 1].end, values.write(value, type));
    } else if (kind === 'string') {
      const hasPlainBackslash = (rawStrings || !backslashEscapes) && content.includes('\\');
      if (hasPlainBackslash || /[e$]/i.test(text[start])) replace(start, end, stringSql(content));
    }
  }
  return { text: result + text.slice(copied), args: values.args };
}

/** While a statement is only described, each parameter is a NULL of its type. */
function parameterValue(reference: string | number, parameters: StatementParameters | undefined): Literal {
  const isNumbered = typeof reference === 'number';
  if (parameters?.kind === 'described' && isNumbered) return literal(null, parameters.types[reference] ?? STRING);
  const bound = parameters?.kind === 'bound' ? parameters : undefined;
  const value = isNumbered ? bound?.positional[reference] : bound?.named.get(reference);
  if (value !== undefined) return value;
  const marker = isNumbered ? `number ${reference + 1}` : `:${reference}`;
  throw new SqlError('UNBOUND_SQL_PARAMETER', `No value was given for the parameter ${marker}.`);
}
