// The page's data, unpacked and linked.

/** @import { Run } from "./runs.js" */
/** @import { BarData, Data } from "./types.js" */
import { Calendar } from "./calendar.js";
import { Clock } from "./clock.js";
import { Runs } from "./runs.js";

/**
 * A task or an instant, with the rows that show it.
 * @typedef {Omit<BarData, "worked"> & {worked: Runs, rows: Row[]}} Bar
 */

/**
 * @typedef {object} Row
 * @property {number} id
 * @property {string} name
 * @property {string} class
 * @property {Calendar} calendar
 * @property {Bar[][]} lanes
 * @property {boolean} virtual Whether it is drawn in virtual time.
 * @property {number} top In pixels from the top of the plot, before scrolling.
 * @property {number} height
 */

export class Plan {
  /** @param {Data} data */
  constructor(data) {
    /** @type {Run} */
    this.dates = { from: data.dates[0], to: data.dates[1] + 1 };
    this.clock = data.clock ? new Clock(data.clock) : undefined;
    this.jobs = data.jobs;
    /** @type {Bar[]} */
    this.bars = data.bars.map((bar) => ({ ...bar, worked: new Runs(bar.worked), rows: [] }));

    const calendars = data.calendars.map((calendar) => new Calendar(calendar, data.horizon));
    /** @type {Row[]} */
    this.rows = data.machines.map((machine) => ({
      ...machine,
      calendar: calendars[machine.calendar],
      lanes: machine.lanes.map((lane) => lane.map((index) => this.bars[index])),
      virtual: false,
      top: 0,
      height: 0,
    }));
    for (const row of this.rows) {
      for (const bar of row.lanes.flat()) {
        bar.rows.push(row);
      }
    }
    /** The bars that some row shows, by start. */
    this.shown = this.bars.filter((bar) => bar.rows.length > 0).sort((a, b) => a.start - b.start);
  }

  /**
   * Returns a date's clock time, or its number if there is no clock.
   * @param {number} date
   */
  when(date) {
    return this.clock ? this.clock.format(date) : String(date);
  }
}

/**
 * Returns the dates from the first start of some bars to their last end.
 * @param {Bar[]} bars
 * @returns {Run}
 */
export function extentOf(bars) {
  const extent = { from: Infinity, to: -Infinity };
  for (const bar of bars) {
    extent.from = Math.min(extent.from, bar.start);
    extent.to = Math.max(extent.to, bar.end);
  }
  return extent;
}
