import postgres from 'postgres';
import { exercise } from './exercise.js';

const sql = postgres(process.env.DATABASE_URL, { max: 1, onnotice: () => {} });

await exercise({
  query: (text, values = []) => sql.unsafe(text, values, { prepare: true }).values(),
  pages: (text, size) => sql.unsafe(text, [], { prepare: true }).values().cursor(size),
  startAndCancel(text, delay) {
    const query = sql.unsafe(text).execute();
    setTimeout(() => query.cancel(), delay);
    return query;
  },
});
await sql.end();
