SET TIME ZONE 'America/Los_Angeles';
CREATE TEMPORARY VIEW moments AS SELECT * FROM VALUES
  (TIMESTAMP '2024-07-04 00:05:09.012345'), (TIMESTAMP '1999-12-26 12:00:00'), (TIMESTAMP '-0043-03-15 23:59:59.9') AS t(ts);
SELECT date_format(ts, 'y yy yyyy M MMM MMMM d D DDD E EEEE Q QQQ QQQQ'), date_format(ts, 'yyyy G GGGG') FROM moments;
SELECT date_format(ts, "H k K h a m ss S SSS SSSSSSSSS 'o''clock' [mm]") FROM moments;
SELECT date_format(ts, 'VV z zzzz O OOOO X XX XXX XXXXX x Z ZZZZ') FROM moments;
SELECT from_unixtime(0), from_unixtime(-1, 'yyyy DDD'), unix_timestamp('1970-01-02', 'yyyy-MM-dd');
SELECT text, pattern, try_to_timestamp(text, pattern) FROM VALUES
  ('20240229', 'yyyyMMdd'), ('2024229', 'yyyyMd'), ('29 FEB 24', 'd MMM yy'), ('2024-2-29', 'yyyy-MM-dd'),
  ('2024-02-30', 'yyyy-MM-dd'), ('2024-02-29 extra', 'yyyy-MM-dd'), ('12:30 am', 'hh:mm a'), ('24', 'kk'), ('24', 'HH'),
  ('13 AM', 'HH a'), ('2024 060', 'yyyy DDD'), ('2024 060 03', 'yyyy DDD MM'), ('+12024', 'yyyy'), ('12024', 'yyyy'),
  ('44 BC', 'y G'), ('5.25', 's.SSSSSS'), ('5', 's[.SSS]'), ('2024 +0530', 'yyyy Z'), ('2024 Z', 'yyyy X'),
  ('2024 Asia/Tokyo', 'yyyy VV'), ('2024 CET', 'yyyy z'), ('2024 GMT-3', 'yyyy O') AS t(text, pattern);
SELECT to_date('31.04.2024', 'dd.MM.yyyy');
SELECT to_timestamp_ntz('2024 +05', 'yyyy X'), to_date(20240229, 'yyyyMMdd'), try_to_date('never');
SELECT date_format(DATE '2024-01-01', 'YYYY');
SELECT date_format(DATE '2024-01-01', 'QQQQQ');
SELECT date_format(DATE '2024-01-01', 'yyyy-MM-ddTHH');
SELECT to_date('1', 'q');
SET spark.sql.legacy.timeParserPolicy = EXCEPTION;
SELECT to_date('2024-2-9', 'yyyy-MM-dd');
SET spark.sql.legacy.timeParserPolicy = LEGACY;
SELECT date_format(TIMESTAMP '2024-12-30 01:02:03.456789', 'YYYY w W u F S SSSSSS MMMMM Z');
SELECT to_timestamp('2024-2-9 and more', 'yyyy-MM-dd'), to_timestamp('Friday 9 Feb 2024 1.5', 'E d MMMM yyyy s.S');
SELECT date_format(DATE '1200-02-10', 'EEEE u'), try_to_timestamp('2024-2-9', 'yyyy-MM-dd');
SELECT to_timestamp_ntz('2024-2-9', 'yyyy-MM-dd');
