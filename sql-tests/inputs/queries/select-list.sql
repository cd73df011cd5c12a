-- Column names, stars, lateral aliases, and access to nested values.
CREATE TEMP VIEW sales AS SELECT * FROM VALUES
  (1, 'north', 'tea', 10, DATE '2024-01-05'), (2, 'north', 'rice', 25, DATE '2024-01-09'),
  (3, 'south', 'tea', 5, DATE '2024-02-11'), (4, 'south', 'tea', NULL, DATE '2024-02-12'),
  (5, NULL, 'salt', 40, DATE '2025-03-01') AS t(id, region, item, amount, day);

SELECT ID, amount + 1, CAST(amount AS STRING), sales.item, 'x', NULL FROM sales;
SELECT * EXCEPT (day, region) FROM sales;
SELECT s.* FROM (SELECT struct(id, item AS what, amount * 2) AS s FROM sales);
SELECT * EXCEPT (s.item) FROM (SELECT id, struct(item, amount) AS s FROM sales);
SELECT * EXCEPT (id, id) FROM sales;
SELECT amount * 2 AS twice, twice + 1 AS more, more + twice FROM sales;
SELECT id + 100 AS id, id FROM sales;
SELECT r = again FROM (SELECT rand() AS r, r AS again FROM sales);
SELECT 1 AS a, 2 AS a, a;
SELECT amount AS a, sum(a) FROM sales GROUP BY amount;
SELECT s.a, s['a'], s.b[1], m.k, m['none'], rows.a, rows[0].a
FROM (SELECT named_struct('a', 1, 'b', array(2, 3)) s, map('k', 4) m, array(named_struct('a', 5), NULL) rows);
SELECT array(1, 2)[2];
SELECT named_struct('a', 1).b;
SELECT id.x FROM sales;
SELECT amont FROM sales;
SELECT uppr(item) FROM sales;
SELECT * FROM sale;
SELECT nowhere.* FROM sales;
SELECT DISTINCT item FROM sales;
SELECT DISTINCT map(1, 2);
SELECT IDENTIFIER('it' || 'em'), IDENTIFIER('up' || 'per')(item) FROM IDENTIFIER('sal' || 'es');
SELECT IDENTIFIER(item) FROM sales;
SELECT * FROM VALUES (1, 'a'), (2.50, NULL), (3L, 'c');
SELECT * FROM VALUES (1), (2, 3);
SELECT * FROM VALUES (1), (array(1));
SELECT * FROM range(10, 0, -4) AS r(n);
SELECT * FROM range(1, 5, 0);
SET spark.sql.ansi.enabled=false;
SELECT array(1, 2)[2], array(1, 2)[-1];
SET spark.sql.parser.quotedRegexColumnNames=true;
SELECT `I.*`, sales.`(id|item|region|day)?+.+` FROM sales;
