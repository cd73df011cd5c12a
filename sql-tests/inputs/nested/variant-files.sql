CREATE TABLE variant_in_json (n INT, v VARIANT) USING json;
INSERT INTO variant_in_json VALUES (1, parse_json('{"k":[1,2.5,"x"]}')), (2, parse_json('null')), (3, NULL);
SELECT n, v, v:k[1]::double, is_variant_null(v) FROM variant_in_json;
CREATE TABLE variant_in_parquet USING parquet AS SELECT n, v, array(v) AS l FROM variant_in_json;
SELECT n, v, l, schema_of_variant(v) FROM variant_in_parquet;
DROP TABLE variant_in_parquet;
DROP TABLE variant_in_json;
