// Runs of dates as upright stripes, or as shades where they are too many.

/** @import { Clock } from "./clock.js" */
/** @import { Runs } from "./runs.js" */
/** @import { Ruler } from "./view.js" */
import { DAY } from "./clock.js";

/** @typedef {{left: number, right: number}} Stripe */

/** Stops that come closer than this many pixels would flicker. */
const CROWDED = 8;

/**
 * Returns where runs lie. Each is wide enough to be seen, and those with less than
 * gap between them are joined.
 * @param {Runs} runs
 * @param {Ruler} ruler
 * @param {number} gap
 * @returns {Stripe[]}
 */
export function stripesOf(runs, ruler, gap) {
  /** @type {Stripe[]} */
  const stripes = [];
  for (const run of runs.meeting(ruler.dates)) {
    const left = Math.round(ruler.x(run.from));
    const right = Math.max(Math.round(ruler.x(run.to)), left + 1);
    const last = stripes.at(-1);
    if (last && left - last.right < gap) {
      last.right = Math.max(last.right, right);
    } else {
      stripes.push({ left, right });
    }
  }
  return stripes;
}

/**
 * Tells whether the runs in view are too many to draw one by one.
 * @param {Runs} runs
 * @param {Ruler} ruler
 */
export function isCrowded(runs, ruler) {
  const count = runs.passed(ruler.dates.to) - runs.passed(ruler.dates.from);
  return count * CROWDED > ruler.width;
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Stripe[]} stripes
 * @param {number} top
 * @param {number} height
 */
export function fillStripes(pen, stripes, top, height) {
  for (const { left, right } of stripes) {
    pen.fillRect(left, top, right - left, height);
  }
}

/**
 * Fills runs with the pen's colour. If they are crowded, it shades each cell by the
 * share that they have of it.
 * @param {CanvasRenderingContext2D} pen
 * @param {Runs} runs
 * @param {Ruler} ruler
 * @param {Clock | undefined} clock
 * @param {number} height
 */
export function fillRuns(pen, runs, ruler, clock, height) {
  if (!isCrowded(runs, ruler)) {
    fillStripes(pen, stripesOf(runs, ruler, 0), 0, height);
    return;
  }
  const cell = cellDates(ruler, clock);
  const first = Math.floor(ruler.dates.from / cell);
  const count = Math.ceil(ruler.dates.to / cell) - first;
  for (let i = 0; i < count; i++) {
    const from = (first + i) * cell;
    const left = Math.round(ruler.x(from));
    pen.globalAlpha = (runs.before(from + cell) - runs.before(from)) / cell;
    pen.fillRect(left, 0, Math.round(ruler.x(from + cell)) - left, height);
  }
  pen.globalAlpha = 1;
}

/**
 * Returns how many dates share a shade: whole days or weeks where they fit, so that
 * a steady pattern gets a steady shade.
 * @param {Ruler} ruler
 * @param {Clock | undefined} clock
 */
function cellDates(ruler, clock) {
  const least = 2 / ruler.perDate;
  const perDay = clock ? DAY / clock.seconds : 0;
  const whole = [perDay, 7 * perDay, 28 * perDay].find((cell) => cell >= least && cell <= 16 * least);
  return whole ?? 2 ** Math.ceil(Math.log2(2 * least));
}
