/** Times are shown on a 24-hour clock, in the operation's zone rather than the device's. */

type Moment = string | number;
const formats = new Map<string, Intl.DateTimeFormat>();

function format(moment: Moment, options: Intl.DateTimeFormatOptions): string {
  const key = JSON.stringify(options);
  const formatter = formats.get(key) ?? new Intl.DateTimeFormat("en-GB", options);
  formats.set(key, formatter);
  return formatter.format(new Date(moment));
}

export function clock(moment: Moment, timeZone?: string): string {
  return format(moment, { timeZone, hour: "2-digit", minute: "2-digit", hourCycle: "h23" });
}

/** As people there say it: PST, or GMT+1. */
export function zoneName(moment: Moment, timeZone: string): string {
  const parts = new Intl.DateTimeFormat(undefined, {
    timeZone,
    timeZoneName: "short",
  }).formatToParts(new Date(moment));
  return parts.find(({ type }) => type === "timeZoneName")?.value ?? timeZone;
}

export function day(moment: Moment, timeZone?: string): string {
  return format(moment, { timeZone, day: "numeric", month: "short", year: "numeric" });
}

/** The time alone today, and with its date on any other day. */
export function when(moment: Moment, now: number, timeZone?: string): string {
  const [date, time] = [day(moment, timeZone), clock(moment, timeZone)];
  return date === day(now, timeZone) ? time : `${date}, ${time}`;
}

/** The latest moment, up to now, at which the zone's clocks read `14:05` or `1405`. */
export function lastAt(typed: string, now: number, timeZone: string): string | undefined {
  const [, hours, minutes] = /^([01]?\d|2[0-3]):?([0-5]\d)$/.exec(typed) ?? [];
  if (!hours || !minutes) return undefined;
  const wanted = `${hours.padStart(2, "0")}:${minutes}`;
  const thisMinute = now - (now % 60_000);
  // Zones differ by quarter hours, and a day is not always 24 hours long.
  const start = thisMinute - ((((thisMinute / 60_000 - Number(minutes)) % 15) + 15) % 15) * 60_000;
  for (let moment = start; moment > now - 26 * 3_600_000; moment -= 15 * 60_000) {
    if (clock(moment, timeZone) === wanted) return new Date(moment).toISOString();
  }
  return undefined;
}

/** The moment at which the zone's clocks read `14:05` on a `day` within a week or so of now. */
export function onDay(typed: string, on: string, now: number, timeZone: string) {
  for (let days = -8; days <= 9; days++) {
    const moment = lastAt(typed, now + days * 86_400_000, timeZone);
    if (!moment || day(moment, timeZone) === on) return moment;
  }
  return undefined;
}

/** A running clock: 0:04:07, or 2 d 1:04:07. Its hours keep it from reading as a time of day. */
export function stopwatch(ms: number): string {
  const seconds = Math.max(0, Math.floor(ms / 1000));
  const two = (value: number) => String(Math.floor(value)).padStart(2, "0");
  const [days, hours] = [Math.floor(seconds / 86_400), Math.floor(seconds / 3600) % 24];
  const tail = `${two((seconds / 60) % 60)}:${two(seconds % 60)}`;
  return `${days ? `${days} d ` : ""}${hours}:${tail}`;
}

/** For what is timed in minutes and labelled as a wait: 4:07, and 1:04:07 past the hour. */
export function minutesAndSeconds(ms: number): string {
  return stopwatch(ms).replace(/^0:0?/, "");
}

/** A length of time at a glance: 4 min, 3 h 12 min, 5 d. */
export function roughly(ms: number): string {
  const minutes = Math.max(0, Math.floor(ms / 60_000));
  if (minutes < 60) return `${minutes} min`;
  if (minutes < 48 * 60) return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
  return `${Math.floor(minutes / 1440)} d`;
}

/** The same, with seconds for the first minute. */
export function ageOf(ms: number): string {
  return ms < 60_000 ? `${Math.max(1, Math.round(ms / 1000))} s` : roughly(ms);
}

/** Undefined on a device that cannot name its zone. */
export function deviceZone(): string | undefined {
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  return Intl.supportedValuesOf("timeZone").includes(timeZone) ? timeZone : undefined;
}
