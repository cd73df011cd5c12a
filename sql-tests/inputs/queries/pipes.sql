-- Pipe syntax.
CREATE TEMP VIEW sales AS SELECT * FROM VALUES
  (1, 'north', 'tea', 10, DATE '2024-01-05'), (2, 'north', 'rice', 25, DATE '2024-01-09'),
  (3, 'south', 'tea', 5, DATE '2024-02-11'), (4, 'south', 'tea', NULL, DATE '2024-02-12'),
  (5, NULL, 'salt', 40, DATE '2025-03-01') AS t(id, region, item, amount, day);

FROM sales |> WHERE amount > 5 |> EXTEND amount * 2 AS twice |> SELECT id, twice;
FROM sales |> SET amount = amount + 1 |> DROP day, region;
FROM sales |> DROP day |> SELECT sales.day;
FROM sales |> AGGREGATE sum(amount) AS total GROUP BY item |> ORDER BY total DESC |> LIMIT 2;
FROM sales |> AGGREGATE count(*) GROUP BY 2;
SELECT 1 AS n |> AS t |> JOIN sales ON t.n = sales.id |> SELECT t.n, item;
FROM sales |> SELECT sum(amount);
FROM sales |> AGGREGATE item GROUP BY item;
FROM sales |> SELECT id |> WHERE amount > 1;
