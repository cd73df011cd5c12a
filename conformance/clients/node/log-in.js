import { readFileSync } from 'node:fs';
import pg from 'pg';

const client = new pg.Client({ ssl: { ca: readFileSync(process.env.PGSSLROOTCERT) }, enableChannelBinding: true });
await client.connect();
const { rows } = await client.query({ text: process.env.LOGIN_SQL, rowMode: 'array' });
console.log(rows.join());
await client.end();
