-- Join kinds, merged keys, and the columns that those hide.
CREATE TEMP VIEW sales AS SELECT * FROM VALUES
  (1, 'north', 'tea', 10, DATE '2024-01-05'), (2, 'north', 'rice', 25, DATE '2024-01-09'),
  (3, 'south', 'tea', 5, DATE '2024-02-11'), (4, 'south', 'tea', NULL, DATE '2024-02-12'),
  (5, NULL, 'salt', 40, DATE '2025-03-01') AS t(id, region, item, amount, day);

CREATE TEMP VIEW prices AS SELECT * FROM VALUES ('tea', 3), ('rice', 2), ('oil', 9) AS t(item, price);
SELECT * FROM sales JOIN prices USING (item);
SELECT item, sales.item, prices.item FROM sales FULL JOIN prices USING (item);
SELECT prices.* FROM sales LEFT JOIN prices USING (item);
SELECT * FROM sales NATURAL RIGHT JOIN prices;
SELECT id FROM sales LEFT SEMI JOIN prices USING (item);
SELECT id FROM sales LEFT ANTI JOIN prices ON sales.item = prices.item;
SELECT count(*) FROM sales CROSS JOIN prices;
SELECT /*+ BROADCAST(p), COALESCE(2) */ id, price FROM sales s JOIN prices p ON s.item = p.item;
SELECT id, worth FROM sales, LATERAL (SELECT amount * price AS worth FROM prices WHERE prices.item = sales.item);
SELECT a.id, b.id IS NULL FROM sales a LEFT JOIN sales b ON a.id = b.id + 1;
SELECT item FROM sales, prices;
SELECT * FROM sales JOIN prices USING (price);
SELECT * FROM sales JOIN prices ON 1;
SELECT * FROM prices AS p(a);
