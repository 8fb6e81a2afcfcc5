import { InvalidArgumentError } from 'commander';

const UNITS_S: Record<string, number> = { '': 1, s: 1, m: 60, min: 60, h: 3600, d: 86_400 };

function timeOf(text: string, now: Date): number {
  const [, amount, unit] = /^(\d+(?:\.\d+)?) ?(|s|m|min|h|d)$/.exec(text) ?? [];
  if (amount) return now.getTime() + 1000 * Number(amount) * UNITS_S[unit];
  const [, hours, minutes] = /^([01]?\d|2[0-3]):([0-5]\d)$/.exec(text) ?? [];
  if (!hours) return /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d/.test(text) ? Date.parse(text) : NaN;
  const on = (days: number): number =>
    new Date(now.getFullYear(), now.getMonth(), now.getDate() + days, Number(hours), Number(minutes)).getTime();
  return on(0) > now.getTime() ? on(0) : on(1);
}

/** In ms since 1970, from a duration, the next time that the local clock shows this, or a date and time. */
export function deadlineOf(text: string, now = new Date()): number {
  const timeMs = timeOf(text, now);
  if (timeMs > now.getTime()) return timeMs;
  throw new InvalidArgumentError('Give a time to come: 8h, 90m, 06:30 or 2030-01-31T06:30Z.');
}
