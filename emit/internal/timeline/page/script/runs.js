// Sorted runs of dates, searched by bisection.

/** @import { Packed } from "./types.js" */

/**
 * Dates from one up to, but without, another.
 * @typedef {{from: number, to: number}} Run
 */

/** @param {Run} run */
export function lengthOf(run) {
  return run.to - run.from;
}

/**
 * Returns the first index below length at which a test holds, or else length.
 * @param {number} length
 * @param {(index: number) => boolean} holds False up to some index, and true from there.
 */
export function bisect(length, holds) {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

export class Runs {
  /** @param {Packed} packed */
  constructor(packed) {
    /** @type {Run[]} */
    this.list = [];
    /** The number of dates before each run, and last of all their total. */
    this.totals = [0];
    let end = 0;
    for (let i = 0; i < packed.length; i += 2) {
      const from = end + packed[i];
      end = from + packed[i + 1];
      this.list.push({ from, to: end });
      this.totals.push(this.total() + end - from);
    }
  }

  total() {
    return this.totals[this.totals.length - 1];
  }

  /**
   * Returns how many runs are over at a date.
   * @param {number} date
   */
  passed(date) {
    return bisect(this.list.length, (i) => this.list[i].to > date);
  }

  /**
   * Returns the run that holds a date.
   * @param {number} date
   * @returns {Run | undefined}
   */
  at(date) {
    const run = this.list.at(this.passed(date));
    return run && run.from <= date ? run : undefined;
  }

  /**
   * Returns the runs that meet some dates.
   * @param {Run} dates
   */
  meeting(dates) {
    const last = bisect(this.list.length, (i) => this.list[i].from >= dates.to);
    return this.list.slice(this.passed(dates.from), last);
  }

  /**
   * Returns how much of the runs lies before a date, which may be a fraction.
   * @param {number} date
   */
  before(date) {
    const i = this.passed(date);
    const begun = i < this.list.length ? Math.max(0, date - this.list[i].from) : 0;
    return this.totals[i] + begun;
  }
}
