-- Case, trimming and padding
SELECT upper('straße ǆ'), lower('ΟΔΟΣ İ'), ucase(12), lcase(NULL);
SELECT initcap('flint-AND steel  2nd ßa ǆa'), initcap('o''neil\tsmith'), initcap('');
SELECT '[' || trim('  a\t ') || ']', '[' || ltrim('  a ') || ']', '[' || rtrim(' a  ') || ']';
SELECT trim(BOTH '😀x' FROM 'x😀a😀'), trim(LEADING 'ab' FROM 'abcab'), rtrim('ab', 'abcab'), btrim('aXa', 'a'), trim('' FROM ' a');
SELECT lpad('😀', 4, 'a😁'), rpad('abc', 2), lpad('abc', 5, ''), lpad('abc', -1), rpad(7, 3, 0), lpad('a', 3, NULL);
SELECT hex(lpad(X'01', 4, X'AABB')), hex(rpad(X'0102', 1)), hex(rpad(X'01', 3, X'')), lpad(X'61', 3, 'x');
SELECT repeat('ab', 2), repeat('ab', -1), length(space(3)), length(space(-3));

-- Slices and searches count code points
SELECT left('😀ab', 2), right('ab😀', 2), left('ab', -1), right('ab', 0), right('ab', 5), hex(left(X'0102', 1));
SELECT instr('😀ab', 'b'), instr('ab', ''), locate('b', '😀bab', 3), locate('', 'ab', 9), locate('a', 'ab', 0), locate('a', 'ab', NULL);
SELECT position('b' IN 'abc'), find_in_set('b', 'a,b'), find_in_set('', 'a,,b'), find_in_set('a,b', 'a,b');
SELECT s, contains(s, 'é'), startswith(s, ''), endswith(s, 'e'), contains(123, 2) FROM VALUES ('café'), ('cafe'), (NULL) AS t(s);
SELECT contains(X'00FF01', X'FF'), startswith(X'61', 'a'), endswith(X'', X'00');
SELECT octet_length('é😀'), bit_length(X'0000'), octet_length(CAST(X'FF' AS STRING)), length(1.50);

-- Replacing and splitting
SELECT replace('a.b.c', '.', '$&'), replace('aaa', 'aa'), replace('abc', '', 'x');
SELECT translate('a😀bca', 'a😀ba', '12'), translate('abc', '', 'x'), translate('abc', 'b', '😀');
SELECT overlay('abcdef', '😀', 2, 3), overlay('abc', 'x', 0), overlay('abc', 'x', -2), overlay('abc', 'x', 9), hex(overlay(X'010203', X'FF', 2));
SELECT overlay('abc', X'61', 1);
SELECT n, split_part('a::b::c', '::', n), substring_index('a::b:::c', '::', n) FROM VALUES (1), (3), (4), (-1), (-2), (-4) AS t(n);
SELECT split_part('abc', '', 1), split_part('abc', '', 2), substring_index('abc', '', 1), substring_index('a.b', '.', 0);
SELECT split_part('a', ',', 0);

-- Combining
SELECT concat_ws('-', 1, NULL, array('a', NULL), array(2.5), date'2020-01-02'), concat_ws(NULL, 'a'), concat_ws('-', array());
SELECT concat_ws('-', map(1, 2));
SELECT elt(2, 'a', 7), elt(NULL, 'a'), hex(elt(1, X'01', X'02')), elt('1', NULL, 'b');
SELECT elt(3, 'a', 'b');

-- Characters and words
SELECT ascii('😀'), ascii(''), chr(321), chr(-1), reverse('a😀b'), reverse(array(1, NULL)), quote('a''b');
SELECT mask('Éa-٣ǅ😀', 'X', 'x', 'n', 'o'), mask('Ab1-', digitChar => NULL), mask(NULL);
SELECT mask('a', 'xy');
SELECT luhn_check('17893729974'), luhn_check('17893729975'), luhn_check('1 8'), luhn_check('');
SELECT soundex('Ashcraft'), soundex('Tymczak'), soundex('Pfister'), soundex('a'), soundex('élan'), soundex('');
SELECT levenshtein('a😀c', 'ac'), levenshtein('', 'abc'), levenshtein('flint', 'steel', 5), levenshtein('flint', 'steel', 4);
SELECT sentences('Well-known: it''s 3.5, i.e. about 50%! Pay $5 to a_b.\nNext (one)? "Yes." Done'), sentences(''), sentences(NULL);

SET spark.sql.ansi.enabled = false;
SELECT elt(3, 'a', 'b'), lpad('a', 'x'), repeat('a', '2');
