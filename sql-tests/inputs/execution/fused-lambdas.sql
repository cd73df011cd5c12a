CREATE TEMPORARY VIEW lists AS SELECT * FROM VALUES
  (1, array(3, 6, 7), array('a', 'Bc')), (2, array(), array()), (3, NULL, NULL), (4, array(NULL, 9, 2), array(NULL, 'é')),
  (5, array(1, 0, 2147483647), array(''))
  AS t(id, xs, words);
SELECT id, size(filter(xs, x -> x % 3 = 0)), size(transform(xs, x -> x - 1)), transform(filter(xs, x -> x > 2), (x, i) -> i) FROM lists;
SELECT id, filter(filter(xs, x -> x > 1), (x, i) -> i = 1), filter(transform(words, w -> upper(w)), w -> w <> 'A'), xs, words FROM lists;
SELECT id, array_contains(transform(xs, x -> x - 1), 8), array_contains(xs, id + 2), array_contains(xs, nullif(id, 1)), array_contains(words, 'é') FROM lists;
SELECT id, exists(filter(xs, x -> x <> 9), x -> x > 6), forall(transform(xs, x -> x - 1), x -> x > 1), reduce(filter(xs, x -> x < 9), 0, (a, x) -> a + x) FROM lists;
SELECT id, array_contains(transform(xs, x -> CAST(x AS DOUBLE) * double('NaN')), double('NaN')), array_contains(transform(xs, x -> -0.0D * x), 0.0D) FROM lists;
SELECT array_contains(transform(xs, x -> x + 1), 2) FROM lists;
SELECT exists(transform(xs, x -> x + 1), x -> x = 2) FROM lists;
SELECT id, exists(transform(xs, x -> x - 1), x -> 5 / (x + 1) > 4) FROM lists;
SELECT id, exists(xs, x -> 5 / x > 4) FROM lists;
SELECT transform(transform(xs, x -> x + 1), x -> 5 / (x - 1)) FROM lists;
SELECT id, try_element_at(xs, 3), try_element_at(xs, -3), try_element_at(words, -2), get(xs, id - 2), get(words, 1), get(xs, nullif(id, 1) - 4) FROM lists;
SELECT id, element_at(xs, -1), xs[1], words[0] FROM lists WHERE id <> 2;
SELECT element_at(xs, 4) FROM lists;
SELECT try_element_at(xs, id - 1) FROM lists;
SELECT xs[-1] FROM lists;
SET spark.sql.ansi.enabled=false;
SELECT id, element_at(xs, 4), xs[id - 2], size(filter(xs, x -> x > 2)), array_contains(transform(xs, x -> x + 1), -2147483648) FROM lists;
SELECT transform(xs, x -> x % y) FROM VALUES (array(-2147483648, -7, -6, 0, 7, 2147483647, NULL)) AS t(xs), VALUES (-1), (3), (-4), (0), (NULL), (-2147483648) AS u(y);
