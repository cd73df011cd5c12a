import { chmodSync, cpSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../test/support/built.ts';
import { serve, succeed } from '../../test/support/processes.ts';
import { logInAs, PASSWORD } from '../../test/support/users.ts';
import { expectSamplesServed, freshClone } from '../support/checkout.ts';

/** A stage of the build, with a folder for its file system. */
interface Stage {
  readonly name: string | undefined;
  readonly root: string;
  workdir: string;
  user: string;
  entrypoint: string[];
}

const NOBODY = 65_534;

/** Plays the Dockerfile as plain commands on this machine's Node, so no Docker engine is needed and none is tested. */
async function playDockerfile(context: string): Promise<Stage> {
  const lines = readFileSync(join(context, 'Dockerfile'), 'utf8').split('\n');
  const stages: Stage[] = [];
  for (const line of lines.filter((each) => /^\w/.test(each))) {
    const [instruction, ...words] = line.split(' ');
    const stage = stages[stages.length - 1];
    if (instruction === 'FROM')
      stages.push({ name: words[2], root: scratchFolder(), workdir: '/', user: 'root', entrypoint: [] });
    else if (instruction === 'WORKDIR') stage.workdir = words[0];
    else if (instruction === 'USER') stage.user = words[0];
    else if (instruction === 'ENTRYPOINT') stage.entrypoint = JSON.parse(words.join(' '));
    else if (instruction === 'COPY') copy(words, context, stages);
    else if (instruction === 'RUN') await succeed(['sh', '-c', words.join(' ')], { cwd: workingFolder(stage) });
    else expect(['ENV', 'EXPOSE']).toContain(instruction);
  }
  return stages[stages.length - 1];
}

function copy(words: readonly string[], context: string, stages: readonly Stage[]): void {
  const from = stages.find((stage) => words[0] === `--from=${stage.name}`);
  const sources = words.slice(from ? 1 : 0, -1);
  const target = words[words.length - 1];
  for (const source of sources) {
    const path = target.endsWith('/') ? target + posix.basename(source) : target;
    const destination = join(workingFolder(stages[stages.length - 1]), path);
    cpSync(join(from?.root ?? context, source), destination, { recursive: true, verbatimSymlinks: true });
  }
}

function workingFolder({ root, workdir }: Stage): string {
  mkdirSync(join(root, workdir), { recursive: true });
  return join(root, workdir);
}

test("the Dockerfile's steps give a server that needs neither root nor the build tools", async () => {
  const image = await playDockerfile(await freshClone());
  const cwd = workingFolder(image);
  expect(image.user).not.toBe('root');
  expect(existsSync(join(cwd, 'node_modules/rolldown'))).toBe(false);

  chmodSync(image.root, 0o755);
  const unprivileged = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  const env = { FIRESTEEL_WAREHOUSE: join(image.root, 'warehouse') };
  await expectSamplesServed(await serve(image.entrypoint, { cwd, env, ...unprivileged }));

  const locked = await serve(image.entrypoint, { cwd, env: { ...env, FIRESTEEL_ADMIN_PASSWORD: PASSWORD } });
  await expect(logInAs('ada', locked)).rejects.toThrow('LOGIN_FAILED');
  await logInAs('admin', locked);
});
