import pg from 'pg';
import Cursor from 'pg-cursor';
import { exercise } from './exercise.js';

const client = new pg.Client(process.env.DATABASE_URL);
await client.connect();
const names = new Map();

await exercise({
  async query(text, values) {
    // A statement with a name is prepared once.
    if (values !== undefined && !names.has(text)) names.set(text, `statement ${names.size}`);
    return (await client.query({ text, values, name: names.get(text), rowMode: 'array' })).rows;
  },
  async *pages(text, size) {
    const cursor = client.query(new Cursor(text, [], { rowMode: 'array' }));
    for (let page = await cursor.read(size); page.length > 0; page = await cursor.read(size)) yield page;
  },
  startAndCancel(text, delay) {
    setTimeout(async () => {
      const other = new pg.Client(process.env.DATABASE_URL);
      await other.connect();
      await other.query('SELECT pg_cancel_backend($1)', [client.processID]);
      await other.end();
    }, delay);
    return client.query(text);
  },
});
await client.end();
