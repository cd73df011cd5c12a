export { civilFromDays, daysFromCivil, yearOfDays } from './calendar.ts';
export { formatDate, formatTime, formatTimestamp, formatTimestampNtz } from './format.ts';
export { formatCalendarInterval, formatDayTimeInterval, formatYearMonthInterval } from './intervals/format.ts';
export { parseDayTimeInterval, parseYearMonthInterval } from './intervals/parse-ansi.ts';
export { parseCalendarInterval } from './intervals/parse-units.ts';
export { parseDate, parseTime, parseTimestamp, parseTimestampNtz } from './parse.ts';
export { fromLocalMicros, toLocalMicros } from './zones/local-time.ts';
export type { TimeZone } from './zones/time-zone.ts';
export { checkTimeZone, findTimeZone } from './zones/zone-ids.ts';
