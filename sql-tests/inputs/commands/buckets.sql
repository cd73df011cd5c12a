-- Bucketed tables hold the rows that they were given, and refuse buckets that cannot work.
CREATE TABLE bucketed_rides (id INT, rider STRING, day INT) USING parquet
PARTITIONED BY (day) CLUSTERED BY (rider) SORTED BY (id) INTO 4 BUCKETS;
INSERT INTO bucketed_rides SELECT id, nullif(concat('r', id % 5), 'r0'), id % 2 FROM range(12);
INSERT OVERWRITE bucketed_rides PARTITION (day = 1) VALUES (100, 'r1'), (101, NULL);
SELECT * FROM bucketed_rides ORDER BY id;
SHOW PARTITIONS bucketed_rides;
DROP TABLE bucketed_rides;
CREATE TABLE bad_buckets (a INT, p INT) USING parquet PARTITIONED BY (p) CLUSTERED BY (p) INTO 2 BUCKETS;
CREATE TABLE bad_buckets (a INT, p INT) USING parquet PARTITIONED BY (p) CLUSTERED BY (a) SORTED BY (p) INTO 2 BUCKETS;
CREATE TABLE bad_buckets (a INT) USING parquet CLUSTERED BY (a) INTO 0 BUCKETS;
CREATE TABLE bad_buckets (a INT) USING parquet CLUSTERED BY (a) INTO 100001 BUCKETS;
CREATE TABLE bad_buckets (a STRING COLLATE UTF8_LCASE) USING parquet CLUSTERED BY (a) INTO 2 BUCKETS;
CREATE TABLE bad_buckets (a INT, b MAP<INT, INT>) USING parquet CLUSTERED BY (a) SORTED BY (b) INTO 2 BUCKETS;
