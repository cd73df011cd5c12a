import manifest from '../../package.json' with { type: 'json' };
import { FORMATS } from './sql/formats.ts';

const TEXT = { type: 'string' };

export const SQL_REQUEST = {
  type: 'object',
  required: ['sql'],
  additionalProperties: false,
  properties: {
    sql: { ...TEXT, description: 'One or more statements. The answer is that of the last.' },
    parameters: { type: ['array', 'object'], description: 'A list for $1 or ?, or an object for :name.' },
  },
};

const RESULT = {
  type: 'object',
  required: ['columns', 'rows', 'command', 'notices'],
  properties: {
    columns: {
      type: 'array',
      items: { type: 'object', required: ['name', 'type'], properties: { name: TEXT, type: TEXT } },
    },
    rows: {
      type: 'array',
      items: { type: 'array' },
      description: 'BIGINT, DECIMAL and VARIANT are strings, dates and times are ISO 8601, and BINARY is Base64.',
    },
    command: { ...TEXT, examples: ['SELECT', 'INSERT'] },
    rowCount: { type: 'integer', description: 'The rows that were selected or written.' },
    notices: { type: 'array', items: TEXT },
  },
};

const ERROR = {
  type: 'object',
  required: ['errorClass', 'sqlState', 'message'],
  properties: {
    errorClass: { ...TEXT, examples: ['DIVIDE_BY_ZERO'] },
    sqlState: TEXT,
    message: TEXT,
    position: { type: 'integer', description: 'An index into the SQL, in UTF-16 units from 0.' },
    hint: TEXT,
  },
};

function json(schema: object): object {
  return { [FORMATS.json.mediaType]: { schema } };
}

function failure(description: string): object {
  return { description, content: json({ type: 'object', required: ['error'], properties: { error: ERROR } }) };
}

const RUN_SQL = {
  operationId: 'runSql',
  summary: 'Runs SQL in a session of its own.',
  requestBody: { required: true, content: json(SQL_REQUEST) },
  responses: {
    200: {
      description:
        'The result, in the format that the Accept header chooses. An error late in a long one breaks the connection.',
      content: {
        ...Object.fromEntries(Object.values(FORMATS).map(({ mediaType }) => [mediaType, {}])),
        ...json(RESULT),
      },
    },
    400: failure('The request or its SQL has an error.'),
    401: failure('The server asks for a login.'),
    403: failure('The user may not do that, or the request came from another site.'),
    default: failure('Any other failure.'),
  },
};

const HEALTH = {
  operationId: 'health',
  summary: 'Answers while the server runs.',
  security: [],
  responses: {
    200: { description: 'It runs.', content: json({ type: 'object', properties: { status: { const: 'ok' } } }) },
  },
};

const METRICS = {
  operationId: 'metrics',
  summary: 'Counts queries, sessions and memory.',
  responses: {
    200: { description: "Prometheus's text format.", content: { 'text/plain': { schema: TEXT } } },
    401: failure('The server asks for a login.'),
  },
};

export const OPENAPI = {
  openapi: '3.1.0',
  info: { title: 'Firesteel', version: manifest.version },
  security: [{ password: [] }, {}],
  paths: { '/api/sql': { post: RUN_SQL }, '/health': { get: HEALTH }, '/metrics': { get: METRICS } },
  components: { securitySchemes: { password: { type: 'http', scheme: 'basic' } } },
};
