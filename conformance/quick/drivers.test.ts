import { testClient } from '../clients/exercise.ts';
import { pythonProgram } from '../clients/python/command.ts';

function nodeProgram(name: string): string[] {
  return [process.execPath, `conformance/clients/node/${name}.js`];
}

testClient({ name: 'node-postgres', command: nodeProgram('node-postgres'), marker: '$', writes: 1 });
testClient({ name: 'postgres.js', command: nodeProgram('postgres-js'), marker: '$', writes: 1 });
testClient({ name: 'psycopg 2', command: pythonProgram('with_psycopg2'), marker: '%s', writes: 2 });
testClient({ name: 'psycopg 3', command: pythonProgram('with_psycopg3'), marker: '%s', writes: 2 });
testClient({ name: 'asyncpg', command: pythonProgram('with_asyncpg'), marker: '$', writes: 2, cancelError: 'timeout' });
testClient({ name: 'SQLAlchemy with pandas', command: pythonProgram('with_sqlalchemy'), marker: '%s', writes: 1 });
testClient({ name: 'ADBC', command: pythonProgram('with_adbc'), marker: '$', writes: 2 });
