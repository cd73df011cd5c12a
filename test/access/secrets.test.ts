import fc from 'fast-check';
import { expect, test } from 'vitest';
import { maskEchoes, maskSecrets } from '../../src/access/secrets.ts';

const MASK = '*********(redacted)';

test.for([
  'SET fs.s3a.secret.key=§',
  'SET spark.hadoop.fs.s3a.access.key = §; SELECT 1',
  'BEGIN SET `my.password` = §; END',
  'SET app.token TO §',
  "CREATE TABLE t USING csv OPTIONS (password '§', header 'true')",
  `CREATE TABLE t TBLPROPERTIES ('my.secret' = "§")`,
  "SELECT * FROM t WITH (`api_key` = r'§')",
  "SELECT f(token => '§'), map('password', '§')",
  "DECLARE password STRING DEFAULT '§'",
  'ALTER USER ada PASSWORD $x$§$x$',
  "SELECT aes_encrypt(concat(a, 'b'), unhex('§'), 'GCM')",
  "EXECUTE IMMEDIATE '§'",
  "-- it's a comment\nSELECT password = '§'",
  'SELECT 1 /*§*/',
  'SELECT * FROM csv.`§`',
  "SELECT password = '§",
])('masks %s', (template) => {
  const isWhole = /IMMEDIATE|\/\*|csv\./.test(template);
  const sql = template.replaceAll('§', isWhole ? 'ftp://ada:hunter2@files' : 'hunter2 and more');
  expect(maskSecrets(sql)).toBe(template.replaceAll('§', MASK));
});

test.for([
  "SELECT token FROM words WHERE kind = 'noun'",
  "UPDATE t SET token = 1 WHERE kind = 'noun'",
  'SET my.password',
  "SET spark.sql.session.timeZone = UTC; SELECT 'https://example.com:8080/a'",
])('leaves %s', (sql) => {
  expect(maskSecrets(sql)).toBe(sql);
});

test('no escape ends a masked string early', () => {
  const pieces = fc.array(fc.constantFrom("''", "\\'", '\\\\', '"', ';', '--', '/*', '$$', '\n', 'z'));
  fc.assert(
    fc.property(pieces, (parts) => {
      expect(maskSecrets(`OPTIONS (password '${parts.join('')}', a 'b')`)).toBe(`OPTIONS (password '${MASK}', a 'b')`);
    }),
    { seed: 1 },
  );
});

test('a value is masked for its name, or for what it holds', () => {
  expect(maskSecrets('x', 'fs.s3a.session.token')).toBe(MASK);
  expect(maskSecrets('postgres://ada:x@db', 'url')).toBe(MASK);
  expect(maskSecrets('true', 'header')).toBe('true');
});

test("a statement's secrets are masked where other text repeats them", () => {
  expect(maskEchoes('Project f(name, hunter2)', "SELECT aes_encrypt('name', 'hunter2')")).toBe(
    `Project f(name, ${MASK})`,
  );
});
