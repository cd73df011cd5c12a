CREATE TEMPORARY VIEW words AS SELECT * FROM VALUES (6, 6L), (-1, -1L), (-2147483648, 1234567890123456789L), (NULL, -9007199254740993L) AS t(i, l);
SELECT i & 12, i | 12, i ^ 12, ~i, l & 987654321987654321, l | i, l ^ -3, ~l FROM words;
SELECT i << 3, i >> 3, i >>> 3, shiftleft(i, 33), shiftleft(l, 40), shiftright(l, 9), shiftright(l, 32), shiftrightunsigned(l, 1), shiftrightunsigned(l, -1) FROM words;
SELECT bit_count(i), bit_count(l), bit_count(i > 0), bit_get(i, 31), getbit(l, 60) FROM words;
SELECT bit_get(6Y, 8);
SELECT 1.5 & 1.5;
SELECT bit_count('6');
