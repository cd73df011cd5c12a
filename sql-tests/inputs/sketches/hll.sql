-- The bytes are Spark's in each mode: a list, a table of coupons, registers.
SELECT hex(hll_sketch_agg(id)) FROM range(0, 3, 1, 1);
SELECT hex(hll_sketch_agg(id)) FROM range(0);
SELECT hex(hll_sketch_agg(id - 5, 9)) FROM range(0, 12, 1, 1);
SELECT hex(hll_sketch_agg(s)) FROM (SELECT 'a string of more than sixteen bytes: é' AS s);
SELECT hll_sketch_estimate(hll_sketch_agg(id, 4)), hll_sketch_estimate(hll_sketch_agg(id, 8)), hll_sketch_estimate(hll_sketch_agg(id)), hll_sketch_estimate(hll_sketch_agg(id, 21)) FROM range(0, 1000, 1, 1);
SELECT hll_sketch_estimate(hll_sketch_agg(x)) FROM VALUES (X''), (X'00'), (NULL), (X'0000') AS t(x);
SELECT hex(hll_union(hll_sketch_agg(id, 5), hll_sketch_agg(id + 50, 4), true)) FROM range(0, 100, 1, 1);
SELECT hll_sketch_estimate(hll_union(hll_sketch_agg(id), hll_sketch_agg(id + 500))) FROM range(0, 1000, 1, 1);
SELECT hll_sketch_estimate(hll_union_agg(s)) FROM (SELECT hll_sketch_agg(id % 40) AS s FROM range(200) GROUP BY id % 7);
SELECT hll_union(hll_sketch_agg(1, 5), hll_sketch_agg(1, 6));
SELECT hll_sketch_agg(1, 22);
SELECT hll_sketch_agg(id, int(id)) FROM range(5);
SELECT hll_sketch_agg(1.5);
SELECT hll_sketch_estimate(X'0201');
SELECT hll_sketch_estimate(hll_sketch_agg(s)) AS plain, hll_sketch_estimate(hll_sketch_agg(s COLLATE UTF8_LCASE)) AS folded, count(DISTINCT s COLLATE UNICODE) AS unicode FROM VALUES ('q'), ('Q'), (string(X'F8')), (string(X'F9')) AS t(s);
