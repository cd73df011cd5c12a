SELECT charset, hex(encode('aé', charset)), decode(encode('aé', charset), charset)
FROM VALUES ('ISO-8859-1'), ('utf-8'), ('UTF-16'), ('UTF-16BE'), ('UTF-16LE'), ('UTF-32') AS t(charset);
SELECT decode(X'FFFE6100', 'UTF-16'), decode(X'FFFE000000F60100', 'UTF-32'), hex(encode('', 'UTF-16')), hex(encode(string(X'FF'), 'UTF-8'));
SELECT encode('é', 'US-ASCII');
SELECT decode(X'C3', 'UTF-8');
SELECT encode('a', 'EBCDIC');
SELECT n, decode(n, 1, 'one', NULL, 'none', 'many'), decode(n, 1, 10) FROM VALUES (1), (2), (NULL) AS t(n);
SELECT is_valid_utf8(X'EDA080'), hex(make_valid_utf8(X'61F09F62EDA080C0')), try_validate_utf8(X'C3'), validate_utf8(X'C3A9');
SELECT validate_utf8(X'C3');

SELECT base64(''), base64(X'FBFF'), length(base64(repeat('a', 57))), hex(substring(base64(repeat('a', 58)), 76, 4));
SELECT unbase64('YQ'), unbase64('Y!Q==\n'), to_binary(' YW Jj ', 'BASE64'), hex(to_binary('abc')), to_binary('é', 'utf8');
SELECT text, hex(try_to_binary(text, 'base64')) FROM VALUES ('Y'), ('YQ='), ('YQ=='), ('YQ== '), ('YWI=='), ('Y!Q'), ('') AS t(text);
SELECT to_binary('xy');
SELECT to_binary('61', 'octal');

SELECT md5(''), sha1('é'), sha2('a', 0), sha2('a', 1), length(sha2('a', 384)), crc32('fire'), crc32(X'');
SELECT hex(aes_encrypt('fire', repeat('k', 24), 'cbc', 'pkcs', repeat('i', 16))), hex(aes_encrypt('', repeat('k', 32), 'gcm', 'none', repeat('i', 12), 'aad'));
SELECT mode, aes_decrypt(aes_encrypt('fire', repeat('k', 16), mode), repeat('k', 16), mode) FROM VALUES ('ECB'), ('CBC'), ('GCM') AS t(mode);
SELECT try_aes_decrypt(aes_encrypt('fire', repeat('k', 16), 'GCM', 'DEFAULT', '', 'aad'), repeat('k', 16));
SELECT aes_decrypt('short', repeat('k', 16));
SELECT aes_encrypt('fire', 'key');
SELECT aes_encrypt('fire', repeat('k', 16), 'CTR');
SELECT aes_encrypt('fire', repeat('k', 16), 'GCM', 'NONE', X'01');

SET spark.sql.legacy.codingErrorAction = true;
SELECT encode('é😀', 'US-ASCII'), hex(decode(X'61FF', 'UTF-8')), hex(decode(X'006100', 'UTF-16BE'));
SET spark.sql.legacy.javaCharsets = true;
SELECT hex(encode('€é', 'windows-1252')), decode(X'80', 'windows-1252'), decode(X'C3A9', 'utf8');

SET spark.sql.binaryOutputStyle = HEX;
SELECT to_csv(struct(X'6162'));
