import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { ROOT, scratchFolder } from '../../test/support/built.ts';
import { serve, succeed } from '../../test/support/processes.ts';
import { expectSamplesServed, freshClone } from '../support/checkout.ts';

const PROGRAM = `
  import { start } from 'firesteel';
  const firesteel = await start({ threads: 1 });
  const table = await firesteel.session().queryArrow('SELECT 6 * 7 AS answer');
  console.log(JSON.stringify(table.toArray()));
  await firesteel.close();
  // @ts-expect-error Shows that the declarations were found.
  firesteel.noSuchMethod;`;

async function expectWorkingInstall(...packageArguments: string[]): Promise<void> {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  await succeed(['npm', 'install', '--prefer-offline', '--no-audit', ...packageArguments], { cwd });
  await expectSamplesServed(await serve([join(cwd, 'node_modules/.bin/firesteel')], { cwd }));

  writeFileSync(join(cwd, 'program.js'), PROGRAM);
  expect(await succeed(['node', 'program.js'], { cwd })).toBe('[{"answer":42}]\n');
  const typeCheck = ['--noEmit', '--checkJs', '--skipLibCheck', '--module', 'nodenext', 'program.js'];
  await succeed([join(ROOT, 'node_modules/.bin/tsc'), ...typeCheck], { cwd });
}

test('on a fresh clone `npm start` serves the samples, and `npm pack` makes a package that works', async () => {
  const cwd = await freshClone();
  await expectSamplesServed(await serve(['npm', 'start'], { cwd }));
  const output = await succeed(['npm', 'pack', '--silent'], { cwd });
  await expectWorkingInstall('--ignore-scripts', join(cwd, output.trim().split('\n').at(-1) ?? ''));
});

test('installed from a git URL, it serves a query', async () => {
  await expectWorkingInstall(`git+${pathToFileURL(await freshClone())}`);
});
