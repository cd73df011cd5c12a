-- A TIMESTAMP and a TIMESTAMP_NTZ are subtracted as local times, even one that the clocks skipped.
SET spark.sql.session.timeZone=America/Los_Angeles;
CREATE TEMP VIEW moments AS SELECT TIMESTAMP '2021-03-20 12:00:00' AS zoned, TIMESTAMP_NTZ '2021-03-14 02:30:00' AS skipped, DATE '2021-03-01' AS day;
SELECT zoned - skipped, skipped - zoned, zoned - day, day - skipped FROM moments;
SET spark.sql.ansi.enabled=false;
SELECT zoned - skipped, skipped - zoned FROM moments;
