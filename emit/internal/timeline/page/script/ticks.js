// Round dates and times for the axis.

/** @import { Clock } from "./clock.js" */
/** @import { Run } from "./runs.js" */
import { DAY, formatWall, HOUR, MINUTE } from "./clock.js";

/** @typedef {{date: number, text: string}} Tick */

/**
 * A distance between ticks. With months set, seconds is only about right.
 * @typedef {{seconds: number, months?: number, pattern: string}} Step
 */

/**
 * Two levels that together tell the whole time, and the pixels that a fine tick needs.
 * @typedef {{coarse: Step, fine: Step, room: number}} AxisStyle
 */

/**
 * @param {number} months
 * @param {string} pattern
 * @returns {Step}
 */
function monthly(months, pattern) {
  return { seconds: months * 30 * DAY, months, pattern };
}

const BY_DAY = { seconds: DAY, pattern: "{weekday} {day} {month} {year}" };
const BY_MONTH = monthly(1, "{month} {year}");
const BY_YEAR = monthly(12, "{year}");

/** @type {AxisStyle[]} */
const AXIS_STYLES = [
  ...[1, 5, 15].map((seconds) => ({ coarse: BY_DAY, fine: { seconds, pattern: "{time}" }, room: 70 })),
  ...[MINUTE, 5 * MINUTE, 15 * MINUTE, HOUR, 3 * HOUR, 6 * HOUR].map((seconds) => {
    return { coarse: BY_DAY, fine: { seconds, pattern: "{time}" }, room: 44 };
  }),
  { coarse: BY_MONTH, fine: { seconds: DAY, pattern: "{weekday} {day}" }, room: 48 },
  { coarse: BY_MONTH, fine: { seconds: DAY, pattern: "{day}" }, room: 20 },
  { coarse: BY_MONTH, fine: { seconds: 7 * DAY, pattern: "{weekday} {day}" }, room: 52 },
  { coarse: BY_MONTH, fine: { seconds: 7 * DAY, pattern: "{day}" }, room: 20 },
  { coarse: BY_YEAR, fine: monthly(1, "{month}"), room: 30 },
  { coarse: BY_YEAR, fine: monthly(3, "{month}"), room: 30 },
  ...[12, 120, 1200, 12000].map((months) => {
    return { coarse: monthly(10 * months, "{year}"), fine: monthly(months, "{year}"), room: 40 };
  }),
];

/**
 * Returns the ticks of both levels, each from the last one before the dates.
 * @param {Clock | undefined} clock
 * @param {Run} dates
 * @param {number} perDate Pixels.
 * @returns {{coarse: Tick[], fine: Tick[]}}
 */
export function axisTicks(clock, dates, perDate) {
  if (!clock) {
    return { coarse: [], fine: numberTicks(dates, perDate) };
  }
  const perSecond = perDate / clock.seconds;
  const roomy = AXIS_STYLES.find(({ fine, room }) => fine.seconds * perSecond >= room);
  const style = roomy ?? AXIS_STYLES[AXIS_STYLES.length - 1];
  return { coarse: clockTicks(clock, dates, style.coarse), fine: clockTicks(clock, dates, style.fine) };
}

/**
 * Returns ticks at multiples of 1, 2, 5, 10, 20 and so on.
 * @param {Run} dates
 * @param {number} perDate
 * @returns {Tick[]}
 */
export function numberTicks(dates, perDate) {
  const digits = String(Math.round(Math.max(Math.abs(dates.from), Math.abs(dates.to)))).length;
  const least = Math.max(1, (8 * digits + 36) / perDate);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const ticks = [];
  for (let date = Math.floor(dates.from / step) * step; date < dates.to; date += step) {
    ticks.push({ date, text: String(date) });
  }
  return ticks;
}

/**
 * @param {Clock} clock
 * @param {Run} dates
 * @param {Step} step
 * @returns {Tick[]}
 */
function clockTicks(clock, dates, step) {
  // A change of the clock can put readings in view that lie outside those at the edges.
  const offsets = [clock.offsetAt(dates.from), clock.offsetAt(dates.to)];
  const slack = Math.abs(offsets[0] - offsets[1]);
  const first = clock.wall(dates.from) - slack;
  const last = clock.wall(dates.to) + slack;
  /** @type {Map<number, string>} */
  const texts = new Map();
  for (let i = 0; roundWall(first, step, i) <= last; i++) {
    const wall = roundWall(first, step, i);
    const copies = step.seconds < DAY ? 2 : 1;
    for (const date of clock.datesOf(wall).slice(0, copies)) {
      texts.set(date, formatWall(clock.wall(date), step.pattern));
    }
  }
  return Array.from(texts, ([date, text]) => ({ date, text })).sort((a, b) => a.date - b.date);
}

/**
 * Returns the wall time i steps after the last round one that is not after wall.
 * @param {number} wall
 * @param {Step} step
 * @param {number} i
 */
function roundWall(wall, step, i) {
  if (!step.months) {
    const firstMonday = 4 * DAY;
    return (Math.floor((wall - firstMonday) / step.seconds) + i) * step.seconds + firstMonday;
  }
  const moment = new Date(wall * 1000);
  const months = moment.getUTCFullYear() * 12 + moment.getUTCMonth();
  const rounded = (Math.floor(months / step.months) + i) * step.months;
  return new Date(0).setUTCFullYear(0, rounded, 1) / 1000;
}
