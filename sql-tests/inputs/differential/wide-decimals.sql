-- A change of sign keeps 34 digits, with ties going to the even one. Other operations keep all 38.
CREATE TEMP VIEW wide AS SELECT id, CAST(x AS DECIMAL(38,0)) AS whole, CAST(y AS DECIMAL(38,18)) AS mixed FROM VALUES
  (1, '31415926535897932384626433832795028841', '-27182818284590452353.602874713526624977'),
  (2, '-10000000000000000000000000000000005', '10000000000000000.000000000000000015'),
  (3, '1234567890123456789012345678901234', '0'),
  (4, NULL, '-0.5') AS v(id, x, y);
SELECT id, -whole, abs(whole), -mixed, abs(mixed) FROM wide;
SELECT id, 0 - whole, whole * -1, whole % 97, pmod(whole, 1000000007), pmod(mixed, 7.5), whole div 1e30BD FROM wide;
SELECT id, round(mixed, 17), bround(mixed, 17), ceil(mixed), floor(mixed, 16), round(whole, -1), mixed / 3, mixed * 1.5 FROM wide;
SELECT id, pmod(-7, whole), pmod(mixed, whole), whole % mixed FROM wide WHERE id < 3;
SELECT sum(whole), sum(mixed), avg(mixed), min(whole) FROM wide;
SELECT abs(CAST(repeat('9', 38) AS DECIMAL(38,0))) AS unchanged;
SELECT -CAST(repeat('9', 38) AS DECIMAL(38,0)) AS overflows;
SET spark.sql.ansi.enabled=false;
SELECT abs(CAST('-' || repeat('9', 36) AS DECIMAL(36,0))) AS overflows;
