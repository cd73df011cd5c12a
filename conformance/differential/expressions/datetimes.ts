import { type FormsByKind, forKinds, forms } from './form.ts';

const SHIFTS = forms`
  ({T} {+|-} {duration})
  ({T} {+|-} {months})
  ({T} {+|-} INTERVAL {1 DAY|36 HOURS|'1' MONTH|90 MINUTES})
  timestampadd({YEAR|QUARTER|MONTH|WEEK|DAY|HOUR|SECOND|MICROSECOND}, {~int}, {T})
`;

const INTERVAL_ARITHMETIC = forms`
  ({T} {+|-} {T})
  (- {T})
  abs({T})
  !!({T} {*|/} {~number})
  try_divide({T}, {exact})
`;

export const DATETIME_FORMS: readonly FormsByKind[] = [
  forKinds(['timestamp', 'ntz'], SHIFTS),
  forKinds(['months', 'duration'], INTERVAL_ARITHMETIC),
  {
    date: forms`
      {date_add|date_sub|add_months}({date}, {~int})
      {date_add|date_sub|add_months}({date}, {@short})
      ({date} {+|-} {~int})
      ({date} {+|-} {months})
      {last_day|to_date}({moment})
      next_day({date}, {'Mon'|'FRIDAY'|'su'})
      trunc({date}, {'year'|'MM'|'week'|'quarter'|'day'})
      ?make_date({2020|1900|1}, {~int}, {1|29|31})
      date_from_unix_date({@short})
    `,
    timestamp: forms`
      date_trunc({'year'|'quarter'|'month'|'week'|'day'|'hour'|'minute'|'second'|'millisecond'}, {moment})
      {from_utc_timestamp|to_utc_timestamp}({timestamp}, {'Asia/Tokyo'|'Europe/London'|'America/New_York'|'+05:30'})
      {timestamp_seconds|timestamp_millis}({int})
      timestamp_micros({int})
      try_to_timestamp({string})
      try_to_timestamp(date_format({moment}, 'dd/MM/yyyy HH:mm'), 'dd/MM/yyyy HH:mm')
      ({date} + {duration})
      ?make_timestamp(2021, {~int}, 14, {~int}, 30, {~decimal})
    `,
    ntz: [`convert_timezone({'UTC'|'Europe/Paris'}, {'Asia/Kolkata'|'America/Los_Angeles'}, {ntz})`],
    months: ['make_ym_interval({~int}, {@short})'],
    duration: forms`
      ({timestamp} - {moment})
      ({ntz} - {ntz})
      CAST({date} - {date} AS INTERVAL DAY TO SECOND)
      make_dt_interval({@short}, {~int}, {~int}, {~decimal})
    `,
    int: forms`
      {year|quarter|month|day|dayofweek|weekday|dayofyear|weekofyear}({moment})
      {hour|minute|second}({moment})
      extract({YEAROFWEEK|WEEK|DOW|DOW_ISO|DOY} FROM {moment})
      datediff({moment}, {moment})
      unix_date({date})
    `,
    byte: ['extract(MONTH FROM {months})', 'extract({HOUR|MINUTE} FROM {duration})'],
    long: forms`
      {unix_seconds|unix_millis|unix_micros}({timestamp})
      unix_timestamp({moment})
      timestampdiff({YEAR|MONTH|WEEK|DAY|HOUR|SECOND|MILLISECOND}, {moment}, {moment})
    `,
    double: ['months_between({moment}, {moment}{|, false})'],
    decimal: ['extract(SECOND FROM {moment})', 'extract(SECOND FROM {duration})'],
    string: forms`
      date_format({moment}, {'yyyy-MM-dd HH:mm:ss'|'d MMM yy'|'EEEE D Q'|'h:mm a'|'ss.SSSSSS XXX'|'yyyyMMdd'})
      from_unixtime({int})
      {dayname|monthname}({moment})
    `,
  },
];
