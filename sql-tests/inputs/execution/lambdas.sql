CREATE TEMP VIEW readings AS SELECT * FROM VALUES
  (1, array(4, 9, NULL, 12), array(array(1, 2), array(), NULL)), (2, array(), array(array(7))), (3, NULL, NULL) AS t(base, xs, grid);
SELECT transform(xs, x -> x * base), transform(xs, (x, i) -> named_struct('at', i, 'x', x)) FROM readings;
SELECT filter(xs, x -> x > 4), filter(xs, (x, i) -> i % 2 = 0) FROM readings;
SELECT exists(xs, x -> x > 10), exists(xs, x -> x > 20), forall(xs, x -> x > 1), forall(xs, x -> x > 5) FROM readings;
SELECT aggregate(xs, 0, (sum, x) -> sum + coalesce(x, 0)), reduce(xs, base, (sum, x) -> sum + x, sum -> sum * 1.5) FROM readings;
SELECT transform(grid, (line, i) -> transform(line, (cell, j) -> cell * 100 + i * 10 + j + base)) FROM readings;
SELECT transform(xs, x -> aggregate(xs, 0, (below, y) -> below + if(y < x, 1, 0))) AS ranks FROM readings;
SELECT aggregate(xs, '', (text, x) -> concat(text, '<', coalesce(string(x), '?'), '>')) AS text FROM readings;
SELECT aggregate(xs, 1L, (product, x) -> product * coalesce(x, 1) * 99991) AS product FROM readings;
SELECT base FROM readings WHERE exists(grid, line -> exists(line, cell -> cell > base * 3));
SELECT transform(xs, x -> 10 div (x - 4)) FROM readings;
SELECT transform(filter(xs, x -> x <> 4), x -> 10 div (x - 4)) AS safe FROM readings;
SELECT filter(xs, x -> x + 1) FROM readings;
SELECT aggregate(xs, 0, (sum, x) -> sum + 0.5) FROM readings;
SELECT transform(base, x -> x) FROM readings;
