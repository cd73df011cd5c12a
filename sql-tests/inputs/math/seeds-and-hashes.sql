SELECT id, rand(11), randn(11), rand(-9999999999), uniform(10, 20, 11), uniform(0.5, 9.75, 11), randstr(6, 11), uuid(11) FROM range(0, 4, 1, 1);
SELECT count(DISTINCT r), min(r) >= 0, max(r) < 1, count(DISTINCT u) FROM (SELECT rand() r, uuid() u FROM range(50));
SELECT rand(id) FROM range(1);
SELECT uniform(id, 5) FROM range(1);
SELECT randstr(-1, 11);
SELECT hash(NULL), hash(true), hash(7Y), hash(-7L), hash(0.5F), hash(-0D), hash(7.25), hash(-1e30BD), hash('flinté'), hash(DATE'2024-02-09'), hash(array(1, NULL), named_struct('a', 'b'));
SELECT xxhash64(NULL), xxhash64(7), xxhash64(-7L), xxhash64(0.5D), xxhash64(-1e30BD), xxhash64('a string that is longer than two stripes of thirty-two bytes each, flinté'), xxhash64(TIMESTAMP'2024-02-09 01:02:03', INTERVAL 1 DAY);
SELECT hash(map(1, 2));
SELECT id, monotonically_increasing_id(), spark_partition_id(), current_catalog(), current_database() FROM range(5, 8, 1, 1);
