-- Generators in the select list, in LATERAL VIEW and in FROM.
CREATE TEMP VIEW sales AS SELECT * FROM VALUES
  (1, 'north', 'tea', 10, DATE '2024-01-05'), (2, 'north', 'rice', 25, DATE '2024-01-09'),
  (3, 'south', 'tea', 5, DATE '2024-02-11'), (4, 'south', 'tea', NULL, DATE '2024-02-12'),
  (5, NULL, 'salt', 40, DATE '2025-03-01') AS t(id, region, item, amount, day);

CREATE TEMP VIEW bags AS SELECT * FROM VALUES (1, array('a', 'b')), (2, array()), (3, NULL) AS t(id, things);
SELECT id, explode(things) FROM bags;
SELECT id, posexplode_outer(things) AS (place, thing), place + 1 FROM bags;
SELECT explode(array(1, 2)) AS a, explode(array(10, 20)) AS b;
SELECT explode(array(min(id), max(id))) FROM bags;
SELECT id, t.thing FROM bags LATERAL VIEW OUTER explode(things) t AS thing;
SELECT * FROM explode(map('k', 1)) AS t(a, b);
SELECT id, col FROM bags, LATERAL explode(things);
SELECT 1 + explode(array(1));
SELECT id FROM bags WHERE explode(array(true));
SELECT explode(things) AS (a, b) FROM bags;
SELECT * FROM bags LATERAL VIEW upper('a') t;
SELECT * FROM upper('a');
