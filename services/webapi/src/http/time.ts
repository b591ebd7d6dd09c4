const MINUTE_MS = 60_000;

let [lastMinute, minuteText] = [NaN, ''];

/** As `toISOString`, which takes over a microsecond. The entries of a listing often share a minute. */
export function isoTime(timeMs: number): string {
  const minute = Math.floor(timeMs / MINUTE_MS);
  if (minute !== lastMinute) {
    minuteText = new Date(timeMs).toISOString().slice(0, -'00.000Z'.length);
    lastMinute = minute;
  }
  const digits = String(100_000 + timeMs - minute * MINUTE_MS);
  return `${minuteText}${digits.slice(1, 3)}.${digits.slice(3)}Z`;
}
