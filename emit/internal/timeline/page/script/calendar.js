// A machine's stops, its virtual time, and its paths in the start DAG.

/** @import { Run } from "./runs.js" */
/** @import { CalendarData, Tag } from "./types.js" */
import { bisect, lengthOf, Runs } from "./runs.js";

/** @typedef {Tag & {runs: Runs}} Group The named stops, rates or options of one tag. */

/** @typedef {Tag & {run: Run}} Tagged One of those. */

/**
 * Returns those of some groups' runs that hold a date, the shortest first.
 * @param {Group[]} groups
 * @param {number} date
 * @returns {Tagged[]}
 */
export function taggedAt(groups, date) {
  const found = groups.flatMap(({ runs, ...tag }) => {
    const run = runs.at(date);
    return run ? [{ ...tag, run }] : [];
  });
  return found.sort((a, b) => lengthOf(a.run) - lengthOf(b.run));
}

/**
 * @param {CalendarData["named"]} groups
 * @returns {Group[]}
 */
function unpackGroups(groups) {
  return groups.map((group) => ({ ...group, runs: new Runs(group.runs) }));
}

export class Calendar {
  /**
   * @param {CalendarData} data
   * @param {[number, number]} horizon
   */
  constructor(data, horizon) {
    this.skipped = data.skipped;
    this.horizon = { from: horizon[0], to: horizon[1] + 1 };
    this.crossable = new Runs(data.crossable);
    this.nonCrossable = new Runs(data.nonCrossable);
    this.named = unpackGroups(data.named);
    this.rates = unpackGroups(data.rates);
    this.options = unpackGroups(data.options);
  }

  /**
   * Returns the virtual date of a real one. It stands still during a crossable stop.
   * @param {number} date
   */
  virtual(date) {
    return date - this.skipped - this.crossable.before(date);
  }

  /**
   * Returns the real date at which a virtual one begins.
   * @param {number} virtual
   */
  real(virtual) {
    const { list, totals } = this.crossable;
    const shifted = virtual + this.skipped;
    const passed = bisect(list.length, (i) => list[i].from - totals[i] > shifted);
    return shifted + totals[passed];
  }

  /**
   * Returns the real dates of the start DAG's path through a date, and its offset.
   * @param {number} date
   * @returns {(Run & {offset: number}) | undefined}
   */
  path(date) {
    if (this.crossable.at(date)) {
      return undefined;
    }
    const { list, totals } = this.crossable;
    const passed = this.crossable.passed(date);
    return {
      from: passed > 0 ? list[passed - 1].to : this.horizon.from,
      to: passed < list.length ? list[passed].from : this.horizon.to,
      offset: this.skipped + totals[passed],
    };
  }

  /**
   * Returns the stop at a date. A non-crossable one comes first, as it does for tasks.
   * @param {number} date
   * @returns {{run: Run, crossable: boolean} | undefined}
   */
  stopAt(date) {
    const nonCrossable = this.nonCrossable.at(date);
    const run = nonCrossable ?? this.crossable.at(date);
    return run && { run, crossable: !nonCrossable };
  }

  /**
   * Returns the names of the stops that meet some dates.
   * @param {Run} dates
   */
  namesOf(dates) {
    return this.named.filter(({ runs }) => runs.meeting(dates).length > 0).map(({ name }) => name);
  }
}
