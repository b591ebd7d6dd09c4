/** Times as JSON. Printing whole numbers and looking up the rest takes a fraction of printing a float. */

const HUNDREDTHS = Array.from({ length: 100 }, (_, n) => (n / 100).toString().slice(1));
const THREE_DIGITS = Array.from({ length: 1000 }, (_, n) => String(n).padStart(3, '0'));

/** To two places. `ms` is not negative. */
export function decimal(ms: number): string {
  const hundredths = Math.round(ms * 100);
  const whole = Math.floor(hundredths / 100);
  const fraction = HUNDREDTHS[hundredths - whole * 100] ?? '';
  if (whole < 1000) return `${whole}${fraction}`;
  // Epoch milliseconds are beyond the integers that V8 prints quickly, and their thousands are not.
  const thousands = Math.floor(whole / 1000);
  return `${thousands}${THREE_DIGITS[whole - thousands * 1000] ?? ''}${fraction}`;
}
