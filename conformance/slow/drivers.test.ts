import { testClient } from '../clients/exercise.ts';
import { testLogin } from '../clients/login.ts';
import { pythonProgram } from '../clients/python/command.ts';

const WITH_DEBIAN = 'conformance/with-debian.sh';
const JDBC = 'conformance/clients/jdbc/run.sh';
const PGX = ['go', 'run', '-C', 'conformance/clients/pgx', '.'];
const ODBC = [WITH_DEBIAN, 'odbc-postgresql unixodbc', ...pythonProgram('with_odbc')];

testClient({ name: 'pgjdbc', command: [JDBC, 'Exercise'], marker: '?', writes: 2 });
testLogin('pgjdbc', [JDBC, 'LogIn']);
testClient({ name: 'pgx', command: PGX, marker: '$', writes: 2 });
testClient({ name: 'psqlODBC', command: ODBC, marker: '?', writes: 1 });
