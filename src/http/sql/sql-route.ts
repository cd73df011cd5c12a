import type { FastifyInstance } from 'fastify';
import { statementParameters } from '../../api/parameters.ts';
import type { QueryParameters } from '../../api/public-types.ts';
import { RequestError } from '../failure.ts';
import { HttpSession } from '../http-session.ts';
import { SQL_REQUEST } from '../openapi.ts';
import type { Site } from '../site.ts';
import { acceptedFormat } from './formats.ts';
import { sendAnswer } from './send-answer.ts';

interface SqlRequest {
  readonly sql: string;
  readonly parameters?: QueryParameters;
}

const MAX_PARAMETER_DEPTH = 100;

export function addSqlRoute(app: FastifyInstance, { engine }: Site): void {
  app.post<{ Body: SqlRequest }>('/api/sql', { schema: { body: SQL_REQUEST } }, async (request, reply) => {
    const format = acceptedFormat(request.headers.accept);
    const { sql, parameters = [] } = request.body;
    checkExact(parameters, 0);
    const statements = { sql, parameters: statementParameters(parameters) };
    const session = new HttpSession(engine, request.identity, 'HTTP API', request.raw);
    await sendAnswer(session, statements, format, reply).finally(() => session.close());
  });
}

/** Reading JSON has already rounded such a number, and a query with it could match the wrong row. */
function checkExact(value: unknown, depth: number): void {
  if (depth > MAX_PARAMETER_DEPTH) throw new RequestError(400, 'A parameter is nested too deeply.');
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    throw new RequestError(
      400,
      'A parameter is too large for JSON to carry exactly.',
      'Send it as a string, and CAST it.',
    );
  }
  if (typeof value === 'object' && value !== null) for (const part of Object.values(value)) checkExact(part, depth + 1);
}
