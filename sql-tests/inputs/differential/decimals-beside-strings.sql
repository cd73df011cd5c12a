-- Without ANSI mode, a string beside a decimal with no fraction becomes that decimal. Beside any other, both become DOUBLE.
SET spark.sql.ansi.enabled = false;
CREATE TEMP VIEW mixed AS SELECT CAST(15 AS DECIMAL(3, 0)) AS whole, CAST(15 AS DECIMAL(4, 1)) AS part, text
FROM VALUES ('15'), ('15.4'), ('14.5'), ('3037000500'), ('x') AS t(text);
SELECT text, whole = text, text <= whole, whole <=> text, part = text, text <= part FROM mixed;
SET spark.sql.ansi.enabled = true;
SELECT text, whole = text, text <= whole FROM mixed WHERE text <> 'x';
