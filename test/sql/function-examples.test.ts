import { expect, test } from 'vitest';
import { useServer } from '../support/built.ts';
import { connectWire } from '../support/clients.ts';
import { publicFunctions } from './function-reference.ts';

const SETTINGS = { database: 'spark', 'firesteel.output': 'spark', 'spark.sql.timeType.enabled': 'true' };
const server = useServer({ threads: 1 });

test.for(publicFunctions())('the example of $name', async ({ example }) => {
  expect(example, 'every public function has an example').toBeDefined();
  const [query, output] = example ?? [''];
  const client = await connectWire(server.address, SETTINGS);
  const { rows } = await client.query(query);
  expect(rows.map((row) => row.map((cell) => cell ?? 'NULL').join('\t')).join('\n')).toBe(output);
});
