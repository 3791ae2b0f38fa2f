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
 * @property {PoolData[]} pools
 * @property {BarData[]} bars
 * @property {string[]} causes Of pauses: who stops, and why.
 * @property {{reason: string, bar: number | null}[]} faults The violations, with indexes into the bars.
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
 * @property {(Tag & {runs: Packed})[]} named
 * @property {(Tag & {runs: Packed})[]} rates
 * @property {(Tag & {runs: Packed})[]} options
 */

/**
 * What a named stop, a rate or an option is.
 * @typedef {{name: string, percent?: number, bought?: boolean}} Tag
 */

/**
 * @typedef {object} MachineData
 * @property {number} id
 * @property {string} name
 * @property {string} class The ids of its class, as in "1..2".
 * @property {number} calendar An index into the calendars.
 * @property {number[][]} lanes Indexes into the bars. Those of a lane do not overlap.
 * @property {Record<number, Packed>} setups By the index of the bar that each comes before.
 */

/**
 * @typedef {object} PoolData
 * @property {string} name
 * @property {number} most The largest of its counts.
 * @property {Packed} runs
 * @property {number[]} free For each run, how many are on shift.
 * @property {number[]} used For each run, how many the tasks need.
 */

/**
 * @typedef {object} BarData
 * @property {string} anchor
 * @property {string} name
 * @property {string} job
 * @property {number} start
 * @property {number} end The date after the last one that it occupies.
 * @property {number | null} work Null for instants.
 * @property {string[]} members The names of its machines.
 * @property {Packed} worked
 * @property {number[]} causes For each pause, an index into the causes.
 * @property {string[]} faults
 * @property {Paint} paint
 * @property {number} [maxPause]
 * @property {number} [minRun]
 * @property {boolean} [nonExclusive]
 * @property {string} [family]
 * @property {{length: number, kind: string}} [setup]
 * @property {string[]} [staff] What it needs of each pool.
 */

/**
 * @typedef {object} Job
 * @property {string} name
 * @property {Paint} paint
 * @property {number | null} due
 * @property {number} end That of its last task, drawn or not.
 */

/** @typedef {{fill: string, ink: string, hems: number}} Paint */

export {};
