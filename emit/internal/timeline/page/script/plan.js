// The page's data, unpacked and linked.

/** @import { Run } from "./runs.js" */
/** @import { BarData, Data, Job, MachineData, PoolData } from "./types.js" */
import { Calendar } from "./calendar.js";
import { Clock } from "./clock.js";
import { Runs } from "./runs.js";

/**
 * A task or an instant, with the rows that show it.
 * @typedef {Omit<BarData, "worked"> & {worked: Runs, rows: Row[], due: number | null}} Bar
 */

/** @typedef {Omit<PoolData, "runs"> & {runs: Runs}} Pool */

/**
 * A machine, or a pool of staff.
 * @typedef {object} Row
 * @property {string} id
 * @property {string} name
 * @property {string} class
 * @property {Calendar} calendar A pool's has no stops.
 * @property {Bar[][]} lanes
 * @property {Map<Bar, Runs>} setups
 * @property {Pool} [pool]
 * @property {boolean} virtual Whether it is drawn in virtual time.
 * @property {number} top In pixels from the top of the plot, before scrolling.
 * @property {number} height
 */

/** @typedef {{date: number, jobs: Job[]}} Deadline The jobs that are due at one date. */

const UNPLACED = { virtual: false, top: 0, height: 0 };
const NO_STOPS = { skipped: 0, crossable: [], nonCrossable: [], named: [], rates: [], options: [] };

export class Plan {
  /** @param {Data} data */
  constructor(data) {
    /** @type {Run} */
    this.dates = { from: data.dates[0], to: data.dates[1] + 1 };
    this.clock = data.clock ? new Clock(data.clock) : undefined;
    this.causes = data.causes;
    this.jobs = new Map(data.jobs.map((job) => [job.name, job]));
    this.deadlines = deadlinesOf(data.jobs);
    /** @type {Bar[]} */
    this.bars = data.bars.map((bar) => {
      return { ...bar, worked: new Runs(bar.worked), rows: [], due: this.jobs.get(bar.job)?.due ?? null };
    });
    this.faults = data.faults.map(({ reason, bar }) => ({ reason, bar: bar === null ? undefined : this.bars[bar] }));

    this.calendars = data.calendars.map((calendar) => new Calendar(calendar, data.horizon));
    this.machines = data.machines.map((machine) => this.machineRow(machine));
    this.rows = [...this.machines, ...data.pools.map((pool, i) => poolRow(pool, i, data.horizon))];
    for (const row of this.machines) {
      for (const bar of row.lanes.flat()) {
        bar.rows.push(row);
      }
    }
    /** The bars that some row shows, by start. */
    this.shown = this.bars.filter((bar) => bar.rows.length > 0).sort((a, b) => a.start - b.start);
  }

  /**
   * @param {MachineData} machine
   * @returns {Row}
   */
  machineRow(machine) {
    const setups = Object.entries(machine.setups);
    return {
      ...machine,
      ...UNPLACED,
      id: String(machine.id),
      calendar: this.calendars[machine.calendar],
      lanes: machine.lanes.map((lane) => lane.map((index) => this.bars[index])),
      setups: new Map(setups.map(([index, runs]) => [this.bars[Number(index)], new Runs(runs)])),
    };
  }

  /**
   * Returns the time that some dates take, or their number if there is no clock.
   * @param {number} dates
   */
  howLong(dates) {
    return this.clock ? this.clock.formatLength(dates) : String(dates);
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

/**
 * Returns where a bar's setup begins in a row, or else its start.
 * @param {Bar} bar
 * @param {Row} row
 */
export function beginOf(bar, row) {
  return row.setups.get(bar)?.list[0].from ?? bar.start;
}

/**
 * Returns by how many dates a job or a bar ends after its due date, or 0.
 * @param {{due: number | null, end: number}} work
 */
export function delayOf({ due, end }) {
  return due === null ? 0 : Math.max(0, end - due);
}

/**
 * @param {PoolData} pool
 * @param {number} index
 * @param {[number, number]} horizon
 * @returns {Row}
 */
function poolRow(pool, index, horizon) {
  return {
    ...UNPLACED,
    id: `staff-${index + 1}`,
    name: pool.name,
    class: "",
    calendar: new Calendar(NO_STOPS, horizon),
    lanes: [],
    setups: new Map(),
    pool: { ...pool, runs: new Runs(pool.runs) },
  };
}

/**
 * Groups jobs by their due dates, in order.
 * @param {Job[]} jobs
 */
function deadlinesOf(jobs) {
  /** @type {Map<number, Deadline>} */
  const byDate = new Map();
  for (const job of jobs) {
    if (job.due !== null) {
      const deadline = byDate.get(job.due) ?? { date: job.due, jobs: [] };
      deadline.jobs.push(job);
      byDate.set(job.due, deadline);
    }
  }
  return [...byDate.values()].sort((a, b) => a.date - b.date);
}
