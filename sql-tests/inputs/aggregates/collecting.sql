CREATE TEMPORARY VIEW readings AS SELECT * FROM VALUES
  ('north', 1, 4, 2.50, 'elm'), ('north', 2, 9, 3.75, 'ash'), ('north', 3, NULL, 7.00, 'oak'), ('north', 4, 9, 1.75, 'ash'),
  ('south', 5, NULL, NULL, NULL), ('south', 6, 21, 0.50, 'fir'), ('west', 7, NULL, NULL, NULL) AS t(site, id, x, y, tree);
SELECT site, first(x), first(x, true), last(x), last(x) IGNORE NULLS, max_by(tree, y), min_by(id, tree) FROM readings GROUP BY site;
SELECT first(x, id > 1) FROM readings;
SELECT site, collect_list(x), sort_array(collect_set(tree)), sort_array(array_agg(DISTINCT x)) FROM readings GROUP BY site;
SELECT collect_set(map(id, x)) FROM readings;
SELECT site, listagg(tree, ', ') WITHIN GROUP (ORDER BY y DESC), string_agg(x) FROM readings GROUP BY site;
SELECT listagg(DISTINCT tree) WITHIN GROUP (ORDER BY tree) FROM readings;
SELECT hex(listagg(CAST(tree AS BINARY), X'00')) FROM readings;
SELECT listagg(DISTINCT tree) WITHIN GROUP (ORDER BY id) FROM readings;
SELECT mode(tree), mode(id, true), mode() WITHIN GROUP (ORDER BY id DESC) FROM readings;
SELECT site, every(x > 5), some(x > 5), count_if(x > 5), bit_and(x), bit_or(x), bit_xor(id * -4000000000) FROM readings GROUP BY site;
SELECT bitmap_count(bitmap_construct_agg(bitmap_bit_position(x))), max(bitmap_bucket_number(x * 10000)) FROM readings;
SELECT bitmap_construct_agg(id * 10000) FROM readings;
SELECT first(x), collect_list(x), listagg(tree), mode(x), bool_and(x > 0), count_if(x > 0) FROM readings WHERE id < 0;
