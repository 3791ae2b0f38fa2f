// Dates as clock times. A wall time is what the clock reads, in seconds from 1970.

/** @import { ClockData } from "./types.js" */
import { bisect } from "./runs.js";

export const MINUTE = 60;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const WEEKDAYS = "Sun Mon Tue Wed Thu Fri Sat".split(" ");
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** @param {number} value */
function twoDigits(value) {
  return String(value).padStart(2, "0");
}

/**
 * Writes a wall time by a pattern such as "{weekday} {day} {month} {year} {time}".
 * @param {number} wall
 * @param {string} pattern
 */
export function formatWall(wall, pattern) {
  const moment = new Date(Math.round(wall) * 1000);
  if (Number.isNaN(moment.getTime())) {
    return "beyond the calendar";
  }
  const seconds = moment.getUTCSeconds() ? `:${twoDigits(moment.getUTCSeconds())}` : "";
  return pattern
    .replace("{weekday}", WEEKDAYS[moment.getUTCDay()])
    .replace("{day}", String(moment.getUTCDate()))
    .replace("{month}", MONTHS[moment.getUTCMonth()])
    .replace("{year}", String(moment.getUTCFullYear()))
    .replace("{iso}", moment.toISOString().split("T")[0])
    .replace("{time}", `${twoDigits(moment.getUTCHours())}:${twoDigits(moment.getUTCMinutes())}${seconds}`);
}

/** @param {number} offset */
function formatOffset(offset) {
  const sign = offset < 0 ? "-" : "+";
  return sign + formatWall(Math.abs(offset), "{time}");
}

export class Clock {
  /** @param {ClockData} data */
  constructor(data) {
    this.origin = data.origin;
    this.seconds = data.seconds;
    this.inDays = data.inDays;
    /** The dates from which each UTC offset holds. */
    this.eras = data.offsets.map(([unix, offset]) => ({ from: (unix - data.origin) / data.seconds, offset }));
    this.eras[0].from = -Infinity;
  }

  /** @param {number} date */
  offsetAt(date) {
    const later = bisect(this.eras.length, (i) => this.eras[i].from > date);
    return this.eras[later - 1].offset;
  }

  /** @param {number} date */
  wall(date) {
    return this.origin + date * this.seconds + this.offsetAt(date);
  }

  /**
   * Returns the date, perhaps a fraction, at which the clock reads a time.
   * @param {number} wall
   * @param {number} offset
   */
  dateWithOffset(wall, offset) {
    return (wall - offset - this.origin) / this.seconds;
  }

  /**
   * Returns the dates at which the clock reads a time: two if a change repeats it.
   * A time that a change skips is read with the offset before.
   * @param {number} wall
   */
  datesOf(wall) {
    const before = this.offsetAt(this.dateWithOffset(wall, DAY));
    const after = this.offsetAt(this.dateWithOffset(wall, -DAY));
    const fitting = [...new Set([before, after])].filter((offset) => {
      return this.offsetAt(this.dateWithOffset(wall, offset)) === offset;
    });
    const offsets = fitting.length > 0 ? fitting : [before];
    return offsets.map((offset) => this.dateWithOffset(wall, offset));
  }

  /**
   * Returns the clock time of a date, with its UTC offset if the clock shows it twice.
   * @param {number} date
   */
  format(date) {
    const wall = this.wall(date);
    if (this.inDays && wall % DAY === 0) {
      return formatWall(wall, "{weekday} {iso}");
    }
    const text = formatWall(wall, "{weekday} {iso} {time}");
    return this.datesOf(wall).length > 1 ? text + formatOffset(this.offsetAt(date)) : text;
  }

  /**
   * Returns the time that some dates take, as in "7h 30m".
   * @param {number} dates
   */
  formatLength(dates) {
    const seconds = Math.round(dates * this.seconds);
    if (this.inDays) {
      return `${seconds / DAY}d`;
    }
    const parts = [`${Math.floor(seconds / HOUR)}h`, `${Math.floor(seconds / MINUTE) % 60}m`, `${seconds % MINUTE}s`];
    return parts.filter((part) => !part.startsWith("0")).join(" ") || "0m";
  }

  /**
   * Returns elapsed time, as in "13d 14h". Work is never told so, since its days are shorter.
   * @param {number} dates
   */
  formatDelay(dates) {
    const seconds = dates * this.seconds;
    if (this.inDays || seconds < 2 * DAY) {
      return this.formatLength(dates);
    }
    const rest = seconds % DAY;
    return `${Math.floor(seconds / DAY)}d${rest > 0 ? ` ${this.formatLength(rest / this.seconds)}` : ""}`;
  }
}
