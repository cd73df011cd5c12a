import { Command, Option } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { ROLES } from '../access/identity.ts';
import { DEFAULT_HOST, DEFAULT_PORT } from '../api/firesteel.ts';
import { addEngineFlags, addServerFlags, flag, parsePort, usersFlag, warehouseFlag } from './flags.ts';
import { printError } from './print-error.ts';
import { serve } from './serve.ts';

const DEFAULT_UI_PORT = 4040;

const program = new Command('firesteel')
  .description(manifest.description)
  .version(manifest.version)
  .showHelpAfterError('Add --help to see the options.');

const serveCommand = program
  .command('serve', { isDefault: true })
  .description('serve folders of data files to Postgres clients (the default command)')
  .argument('[dir...]', 'each data file, and each subfolder that is a data set, is a table (default: sample data)')
  .addOption(
    flag('--port <port>', 'for Postgres clients; 0 picks a free one').argParser(parsePort).default(DEFAULT_PORT),
  )
  .addOption(flag('--ui-port <port>', 'for HTTP; 0 picks a free one').argParser(parsePort).default(DEFAULT_UI_PORT))
  .addOption(flag('--host <address>', 'the address to listen on').default(DEFAULT_HOST))
  .action(serve);

const sqlCommand = program
  .command('sql')
  .description('run SQL with no server; without -e or -f, from a prompt or standard input')
  .argument('[dir...]', 'folders whose files are tables (default: sample data)')
  .addOption(new Option('-e, --execute <sql>', 'run this SQL').conflicts('file'))
  .option('-f, --file <file>', 'run the SQL in this file')
  .addOption(flag('--format <format>', 'how to print rows').choices(['table', 'csv', 'json']).default('table'))
  .action(async (folders, flags) => (await import('./sql/command.ts')).runSql(folders, flags));

const testCommand = program
  .command('test')
  .description("run SQL conformance files in Spark's golden format")
  .argument('<path...>', 'folders, .sql.out results, or .sql inputs')
  .option('--url <url>', 'test the server at postgres://user@host:port instead of starting one')
  .addOption(new Option('--data <dir>', 'a folder for our own server to serve').conflicts('url'))
  .option('--update', 'rewrite the results that differ')
  .option('--junit <file>', 'write a JUnit XML report')
  .action(async (paths, flags) => (await import('./test/command.ts')).runTests(paths, flags));

const userCommand = program.command('user').description('manage who may log in; a running server follows at once');
userCommand
  .command('add')
  .description('add a user, or change one; the password is typed, or read from standard input')
  .argument('<name>')
  .addOption(new Option('--role <role>', 'what the user may do (default: reader)').choices(ROLES))
  .action(async (name, flags) => (await import('./user.ts')).addUser(name, flags));
userCommand
  .command('remove')
  .description('remove a user, and end their connections')
  .argument('<name>')
  .action(async (name, flags) => (await import('./user.ts')).removeUser(name, flags));
userCommand
  .command('list')
  .description('list the users and their roles')
  .action(async (flags) => (await import('./user.ts')).listUsers(flags));

addServerFlags(serveCommand);
for (const command of userCommand.commands) command.addOption(usersFlag()).addOption(warehouseFlag());
for (const command of [serveCommand, sqlCommand, testCommand]) addEngineFlags(command);
program.addHelpText('after', '\nRun "firesteel help serve" for the options of the default command.');

// A reader such as `head` may stop before we do.
process.stdout.on('error', (error) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

program.parseAsync().catch((thrown) => {
  printError(thrown);
  process.exitCode = 1;
});
