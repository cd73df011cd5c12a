CREATE TABLE origin_rows USING parquet PARTITIONED BY (part) AS SELECT id, id % 2 AS part FROM range(0, 4, 1, 1);
SELECT id, input_file_name() LIKE 'file:///%/origin_rows/part=1/%' AS odd, input_file_block_start() AS start, input_file_block_length() > 0 AS sized FROM origin_rows ORDER BY id;
SELECT id FROM (SELECT id FROM origin_rows WHERE id > 0) WHERE input_file_name() LIKE '%part=0%';
SELECT count(*) FROM origin_rows GROUP BY input_file_name();
SELECT input_file_name() = '' FROM (SELECT count(*) FROM origin_rows);
SELECT input_file_name() LIKE '%origin_rows%' FROM (SELECT id FROM origin_rows WHERE id = 1 UNION ALL SELECT id FROM origin_rows WHERE id = 2);
SELECT input_file_name() FROM origin_rows a, origin_rows b;
SELECT input_file_name() = '', input_file_block_start(), input_file_block_length();
DROP TABLE origin_rows;
