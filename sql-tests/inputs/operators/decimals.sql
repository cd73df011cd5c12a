CREATE TEMPORARY VIEW prices AS SELECT CAST(p AS DECIMAL(12,2)) p, CAST(r AS DECIMAL(38,20)) r, q
FROM VALUES ('19.99', '0.33333333333333333333', 3), ('-9999999999.99', '123456789012345678.5', -7), (NULL, '1', 1) AS t(p, r, q);
SELECT p + q, p - 1, p * 100, p / 3, p / q, p % 0.07, pmod(p, 3), p div 0.5, -p, abs(p), p * 2Y, p * 1.5D FROM prices;
SELECT p + r, p * r, p / r, r / p, r % p, r * r / 1000000 FROM prices WHERE q > 0;
SELECT r * r FROM prices;
SELECT p < r, p = 19.990, q > 2.5, q <= -6.5, 2.5 >= q, q < 1e30BD FROM prices;
SELECT coalesce(p, r), coalesce(p, q), greatest(r, 1e30BD) FROM prices;
SELECT p / 0 FROM prices;
SET spark.sql.decimalOperations.allowPrecisionLoss=false;
SELECT p + r, p / r, try_multiply(p, r) FROM prices;
SET spark.sql.ansi.enabled=false;
SELECT r * r, p / 0 FROM prices;
