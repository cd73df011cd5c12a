SELECT url, try_parse_url(url, 'PROTOCOL'), try_parse_url(url, 'AUTHORITY'), try_parse_url(url, 'USERINFO'),
  try_parse_url(url, 'HOST'), try_parse_url(url, 'PATH'), try_parse_url(url, 'QUERY'), try_parse_url(url, 'FILE'), try_parse_url(url, 'REF')
FROM VALUES
  ('HTTPS://me:pw@Example.com:8080/a/../b%20c?x=1&y=[2]#top'), ('http://example.com'), ('http://example.com?#'),
  ('http://under_score.example/'), ('http://[2001:db8::1]:80/'), ('http://192.0.2.1/'), ('http://192.0.2.256/'), ('http://example.com:x/'),
  ('http://bücher.example/é'), ('file:///tmp/a'), ('mailto:me@example.com?subject=a'), ('example.com/a?b'), ('//example.com'), (''),
  ('http://example.com/a b'), ('http://example.com/%zz'), ('http://example.com/[1]'), ('http://example.com/#a#b'), ('http://'), ('1a:b'), ('a:')
AS t(url);
SELECT key, parse_url('http://example.com/?ab=1&b=2&c=&b=3', 'QUERY', key) FROM VALUES ('b'), ('c'), ('d'), ('a.'), (NULL) AS t(key);
SELECT parse_url('http://example.com/', 'host'), parse_url('http://example.com/?a=1', 'HOST', 'a');
SELECT parse_url('a b', 'HOST');
SELECT url_encode('a b*-_.~é+!(😀'), url_decode('a+b%2B%c3%a9%FF'), try_url_decode('%4'), try_url_decode('%zz');
SELECT url_decode('100%');

SET spark.sql.ansi.enabled = false;
SELECT parse_url('a b', 'HOST');
