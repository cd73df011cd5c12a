/** What an analyst might ask of data/event-log.sql. Every LIMIT follows a total order, so each has one answer. */
export const EVENT_LOG_QUERIES = {
  'like-url': `
    SELECT country, count(*) FROM events WHERE url LIKE '%/payment/%utm_source=ads%' GROUP BY country`,
  'ilike-message': `
    SELECT event_date, count(*) FROM events WHERE message ILIKE '%timeout%' GROUP BY event_date`,
  'find-trace': `
    SELECT event_id, event_time, user_id, url, message FROM events WHERE message LIKE '%trace=abcd%'`,
  'regex-bots': `
    SELECT device, count(*), sum(bytes_sent) FROM events
    WHERE regexp_like(user_agent, '(?i)(bot|crawler|spider)/[0-9]+') GROUP BY device`,
  'regex-campaigns': `
    SELECT regexp_extract(url, 'utm_campaign=([^&]+)', 1) AS campaign, count(*) AS visits, sum(amount)
    FROM events GROUP BY campaign ORDER BY visits DESC, campaign LIMIT 20`,
  'regex-errors': `
    SELECT regexp_extract(message, 'code=(E[0-9]+)', 1) AS code, count(*) AS faults, count(DISTINCT user_id)
    FROM events WHERE status >= 500 GROUP BY code ORDER BY faults DESC, code LIMIT 20`,
  'referrer-hosts': `
    SELECT split_part(referrer, '/', 3) AS host, count(*) AS visits, avg(length(url))
    FROM events WHERE referrer IS NOT NULL GROUP BY host ORDER BY visits DESC, host LIMIT 25`,
  experiments: `
    SELECT get_json_object(properties, '$.experiment') AS experiment, get_json_object(properties, '$.variant') AS arm,
      count(*), sum(amount)
    FROM events WHERE event_type IN ('purchase', 'add_to_cart') GROUP BY experiment, arm`,
  'hourly-errors': `
    SELECT CAST(date_trunc('hour', event_time) AS STRING) AS slot, count(*), count_if(status >= 500), avg(latency_ms)
    FROM events GROUP BY slot`,
  'busy-hours': `
    SELECT month(event_time), weekofyear(event_time), hour(event_time), count(*), max(risk_score)
    FROM events WHERE is_member GROUP BY 1, 2, 3`,
  'one-week': `
    SELECT event_type, method, count(*), sum(bytes_sent) FROM events
    WHERE event_date >= DATE '2025-02-10' AND event_date < DATE '2025-02-10' + INTERVAL 7 DAY GROUP BY event_type, method`,
  'daily-users': `
    SELECT event_date, count(DISTINCT user_id) FROM events GROUP BY event_date`,
  'country-reach': `
    SELECT country, count(DISTINCT session_id), count(DISTINCT ip), count(*) FROM events GROUP BY country`,
  'top-urls': `
    SELECT url, count(*) AS views FROM events WHERE event_type = 'view' GROUP BY url ORDER BY views DESC, url LIMIT 10`,
  'slowest-requests': `
    SELECT event_id, latency_ms, url, user_agent, message FROM events ORDER BY latency_ms DESC, event_id LIMIT 50`,
  'tenant-latency': `
    SELECT tenant_id, percentile(latency_ms, 0.95), count(*) AS requests
    FROM events GROUP BY tenant_id ORDER BY requests DESC, tenant_id LIMIT 30`,
  retention: `
    WITH firsts AS (SELECT user_id, min(event_date) AS first_day FROM events GROUP BY user_id)
    SELECT weekofyear(first_day), weekofyear(event_date), count(DISTINCT user_id)
    FROM events JOIN firsts USING (user_id) GROUP BY 1, 2`,
  'top-buyers': `
    SELECT * FROM (
      SELECT country, user_id, sum(amount), rank() OVER (PARTITION BY country ORDER BY sum(amount) DESC) AS place
      FROM events WHERE event_type = 'purchase' GROUP BY country, user_id
    ) WHERE place <= 3`,
  visits: `
    SELECT device, count_if(gap IS NULL OR gap > 1800), avg(gap) FROM (
      SELECT device,
        unix_timestamp(event_time) - unix_timestamp(lag(event_time) OVER (PARTITION BY user_id ORDER BY event_id)) AS gap
      FROM events
    ) GROUP BY device`,
  'last-event': `
    SELECT event_type, count(*) FROM (
      SELECT event_type, row_number() OVER (PARTITION BY session_id ORDER BY event_id DESC) AS from_end FROM events
    ) WHERE from_end = 1 GROUP BY event_type`,
};
