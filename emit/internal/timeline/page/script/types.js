// The data that data.go puts into the page.

/**
 * Sorted runs of dates, each as the gap since the last one's end and its length.
 * @typedef {number[]} Packed
 */

/**
 * @typedef {object} Data
 * @property {[number, number]} horizon The real dates of the DAGs, both included.
 * @property {[number, number]} dates The dates to draw, both included.
 * @property {ClockData | null} clock Null for plain integer dates.
 * @property {CalendarData[]} calendars
 * @property {MachineData[]} machines
 * @property {BarData[]} bars
 * @property {Job[]} jobs
 */

/**
 * @typedef {object} ClockData
 * @property {number} origin The Unix time of date 0.
 * @property {number} seconds The length of a date.
 * @property {boolean} inDays Whether dates count local days. Then there is one offset.
 * @property {[number, number][]} offsets Unix times, each with the UTC offset from then on.
 */

/**
 * @typedef {object} CalendarData
 * @property {number} skipped The dates of crossable stops before those listed.
 * @property {Packed} crossable
 * @property {Packed} nonCrossable
 * @property {{name: string, runs: Packed}[]} named
 */

/**
 * @typedef {object} MachineData
 * @property {number} id
 * @property {string} name
 * @property {string} class The ids of its class, as in "1..2".
 * @property {number} calendar An index into the calendars.
 * @property {number[][]} lanes Indexes into the bars. Those of a lane do not overlap.
 */

/**
 * @typedef {object} BarData
 * @property {string} anchor
 * @property {string} name
 * @property {string} job
 * @property {number} start
 * @property {number} end The date after the last one that it occupies.
 * @property {number | null} work Null for instants.
 * @property {boolean} resumable
 * @property {string[]} members The names of its machines.
 * @property {Packed} worked
 * @property {string[]} faults
 * @property {Paint} paint
 */

/** @typedef {{name: string, paint: Paint}} Job */

/** @typedef {{fill: string, ink: string, hems: number}} Paint */

export {};
