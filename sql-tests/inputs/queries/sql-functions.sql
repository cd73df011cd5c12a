-- SQL functions are inlined into the queries that call them.
CREATE TEMP VIEW sales AS SELECT * FROM VALUES
  (1, 'north', 'tea', 10, DATE '2024-01-05'), (2, 'north', 'rice', 25, DATE '2024-01-09'),
  (3, 'south', 'tea', 5, DATE '2024-02-11'), (4, 'south', 'tea', NULL, DATE '2024-02-12'),
  (5, NULL, 'salt', 40, DATE '2025-03-01') AS t(id, region, item, amount, day);

CREATE TEMPORARY FUNCTION scaled(x INT, factor INT DEFAULT 10) RETURNS BIGINT RETURN x * factor;
SELECT scaled(id), scaled('2', 3), scaled(factor => 2, x => amount) AS named FROM sales;
SELECT item, scaled(sum(amount)) AS total FROM sales GROUP BY item;
SELECT scaled();
SELECT scaled(1, x => 2);
CREATE TEMPORARY FUNCTION spread(x DOUBLE) RETURNS DOUBLE RETURN x - x;
SELECT spread(rand()) AS zero FROM sales;
CREATE TEMPORARY FUNCTION sold_after(first INT) RETURNS BIGINT RETURN SELECT sum(amount) FROM sales WHERE id > first;
SELECT id, sold_after(id + 1) AS later FROM sales;
CREATE TEMPORARY FUNCTION of_item(wanted STRING) RETURNS TABLE (n BIGINT) RETURN SELECT id FROM sales WHERE item = wanted;
SELECT * FROM of_item('tea');
SELECT id, n FROM sales, LATERAL of_item(item);
SELECT of_item('tea');
SELECT * FROM scaled(1);
SELECT * FROM of_item(IF(rand() < 2, 'rice', 'salt'));
SELECT transform(array(1), x -> (SELECT x));
