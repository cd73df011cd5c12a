import { randomBytes } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import type { FastifyInstance } from 'fastify';
import { RequestError } from '../failure.ts';
import { consolePolicy } from '../safety-headers.ts';
import { textField } from './text-field.ts';

/** Relative to the built file in dist/. */
const FOLDER = new URL('./console/', import.meta.url);

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
  '.woff2': 'font/woff2',
};

/** The console's own files, which hold no data and need no login. */
export function addAssetRoutes(app: FastifyInstance): void {
  app.get('/', async (_request, reply) => {
    const nonce = randomBytes(16).toString('base64');
    const page = await readFile(new URL('index.html', FOLDER), 'utf8');
    reply.header('content-security-policy', consolePolicy(nonce));
    return reply.type('text/html; charset=utf-8').send(page.replace('{{nonce}}', nonce));
  });

  app.get('/assets/:name', async ({ params }, reply) => {
    const name = textField(params, 'name');
    const mediaType = MEDIA_TYPES[extname(name)];
    if (mediaType === undefined || !(await readdir(FOLDER)).includes(name))
      throw new RequestError(404, 'There is no such file.');
    return reply.type(mediaType).send(await readFile(new URL(name, FOLDER)));
  });
}
