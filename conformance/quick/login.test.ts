import { join } from 'node:path';
import { test } from 'vitest';
import { scratchFolder } from '../../test/support/built.ts';
import { CLI, serve } from '../../test/support/processes.ts';
import { testLogin } from '../clients/login.ts';
import { pythonProgram } from '../clients/python/command.ts';
import { openTerminal } from '../support/terminal.ts';

testLogin('psql', ['sh', '-c', 'psql --no-psqlrc --no-align --tuples-only --command "$LOGIN_SQL"']);
testLogin('node-postgres', [process.execPath, 'conformance/clients/node/log-in.js']);
testLogin('psycopg 3', pythonProgram('log_in'));

test('a password that is typed for a new user is the one that psql asks for', async () => {
  const users = join(scratchFolder(), 'users.json');
  const adding = openTerminal(`${CLI.join(' ')} user add ada --users ${users}`);
  await adding.type('', 'Password:');
  await adding.type('open sesame\r', 'Again:');
  await adding.type('open sesame\r', 'Added the reader ada');
  const { port } = await serve([...CLI, '--users', users]);
  const psql = openTerminal(`psql --no-psqlrc -h 127.0.0.1 -p ${port} -U ada -d pg`);
  await psql.type('', 'Password for user ada:');
  await psql.type('open sesame\r', 'pg=>');
});
