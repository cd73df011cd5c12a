-- Ninety days of a web shop's requests, in order of time. A few users, pages and browsers make most of them.
COPY (
  WITH draws AS (
    SELECT
      id,
      skewed(id, 'user', 500000) AS user_id,
      skewed(id, 'page', 200000) AS page,
      skewed(user_id, 'browser', 3000) AS browser,
      pick(id, 'status', [200, 200, 200, 200, 200, 200, 200, 200, 304, 302, 404, 403, 500, 503]) AS status,
      pick(id, 'type', ['view', 'click', 'scroll', 'search', 'add_to_cart', 'login', 'purchase', 'logout']) AS event_type,
      TIMESTAMP '2025-01-01' + to_seconds(floor(id * 2.592)) AS event_time
    FROM range(3000000) ids(id)
  )
  SELECT
    id AS event_id,
    event_time,
    event_time::DATE AS event_date,
    user_id,
    hex_digits(user_id::BIGINT * 100000 + id // 20000, 'session') AS session_id,
    event_type,
    skewed(user_id, 'tenant', 400) AS tenant_id,
    country(user_id) AS country,
    'city-' || skewed(user_id, 'city', 5000) AS city,
    pick(browser, 'device', ['phone', 'desktop', 'tablet', 'tv']) AS device,
    printf('%d.%d.%d', 4 + uniform(user_id, 'major', 3), skewed(user_id, 'minor', 12), skewed(user_id, 'patch', 9)) AS app_version,
    printf('10.%d.%d.%d', skewed(user_id, 'net', 256), uniform(user_id, 'subnet', 256), skewed(id, 'host', 256)) AS ip,
    pick(id, 'method', ['GET', 'GET', 'POST', 'PUT', 'DELETE']) AS method,
    printf('https://%s.example.com/%s/%s/item-%d?utm_source=%s&utm_campaign=%s-%d&ref=%s',
      pick(page, 'site', ['www', 'shop', 'm', 'api', 'help']), word(page, 'section'), word(page, 'shelf'), page,
      pick(id, 'source', ['direct', 'mail', 'ads', 'social', 'partner']), word(id, 'campaign'), skewed(id, 'wave', 50),
      hex_digits(page, 'ref')) AS url,
    CASE WHEN uniform(id, 'has referrer', 10) < 6 THEN
      printf('https://%s%d.example.org/%s?q=%s+%s', word(id, 'origin'), skewed(id, 'mirror', 40), word(id, 'path'),
        word(id, 'term'), word(id, 'other term'))
    END AS referrer,
    printf('Mozilla/5.0 (%s; build %d) AppleWebKit/537.36 (KHTML, like Gecko) %s/%d.0.%d Safari/537.36',
      pick(browser, 'system', ['Linux; Android 14', 'Windows NT 10.0; Win64; x64', 'iPhone; CPU iPhone OS 17_4', 'X11; Linux']),
      browser, pick(browser, 'brand', ['Chrome', 'Firefox', 'Edge', 'Opera', 'SearchBot', 'crawler']),
      100 + uniform(browser, 'version', 30), uniform(browser, 'revision', 7000)) AS user_agent,
    status,
    5 + skewed(id, 'latency', 8000) AS latency_ms,
    200 + skewed(id, 'size', 5000000)::BIGINT AS bytes_sent,
    CASE WHEN event_type = 'purchase' THEN (1 + skewed(id, 'amount', 90000) * 0.01)::DECIMAL(10, 2) END AS amount,
    fraction(id, 'score') AS risk_score,
    uniform(user_id, 'member', 3) = 0 AS is_member,
    printf('{"experiment":"exp-%d","variant":"%s","position":%d,"topic":"%s"}', skewed(id, 'experiment', 30),
      pick(user_id, 'variant', ['a', 'b', 'c']), skewed(id, 'position', 100), word(id, 'topic')) AS properties,
    CASE WHEN status >= 500 THEN
      printf('ERROR %s service: %s after %d ms, code=E%04d trace=%s', word(id, 'service'),
        pick(id, 'fault', ['upstream Timeout', 'connection reset by peer', 'pool exhausted', 'read timeout']),
        skewed(id, 'wait', 30000), skewed(id, 'code', 500), hex_digits(id, 'trace'))
      || repeat(printf(' at shop.%s.Handler.process(Handler:%d)', word(id, 'frame'), uniform(id, 'line', 900)), 2 + skewed(id, 'depth', 12))
    ELSE
      printf('INFO %s service: handled the %s of user %d for %s and %s, cache %s, trace=%s', word(id, 'service'), event_type,
        user_id, word(id, 'subject'), word(id, 'object'), pick(id, 'cache', ['hit', 'miss', 'stale']), hex_digits(id, 'trace'))
    END AS message
  FROM draws
) TO 'events.parquet';
