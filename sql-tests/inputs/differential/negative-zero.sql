-- A grouping key loses the sign of its zeros, however deep they lie.
CREATE TEMP VIEW zeros AS SELECT id, CAST(text AS DOUBLE) AS d FROM VALUES (1, '-0.0'), (2, '-0.0'), (3, NULL) AS v(id, text);
SELECT DISTINCT array(d, 1.5D) AS a FROM zeros;
SELECT named_struct('f', CAST(d AS FLOAT), 'a', array(d)) AS s, count(*) AS n FROM zeros GROUP BY 1;
SELECT map('k', d) AS m, count(*) AS n FROM zeros GROUP BY 1;
SELECT array(d) AS a FROM zeros EXCEPT SELECT array(2.0D);
SELECT array(d) AS a FROM zeros EXCEPT ALL SELECT array(0.0D);
SELECT array(d) AS a FROM zeros INTERSECT ALL SELECT array(0.0D);
SELECT array(d) AS a FROM zeros UNION ALL SELECT array(0.0D);
SELECT d FROM zeros INTERSECT ALL SELECT d FROM zeros;
-- FLOAT rounds the sum of a tiny negative remainder and the divisor up to the divisor.
SELECT pmod(a, b) FROM VALUES (CAST(-10.1D AS FLOAT), CAST(2.0E10D AS FLOAT)), (CAST(-1.5D AS FLOAT), CAST(4.0D AS FLOAT)) AS t(a, b);
