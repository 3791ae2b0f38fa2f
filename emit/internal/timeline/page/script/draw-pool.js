// A pool's use against what it has on shift. The pen's origin is the row's top left corner.

/** @import { Pool } from "./plan.js" */
/** @import { Ruler } from "./view.js" */
import { colour, SMALL_FONT } from "./dom.js";
import { CAPTION_HEIGHT } from "./layout.js";

/** A narrower column is not worth measuring a text for. */
const LEAST_LABEL = 16;

/**
 * The highest counts of some pixels, and whether the use exceeds the shift on any date there.
 * @typedef {{left: number, right: number, free: number, used: number, isShort: boolean}} Column
 */

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Pool} pool
 * @param {Ruler} ruler
 * @param {number} height
 */
export function drawPool(pen, pool, ruler, height) {
  const floor = height - 1;
  const perPerson = (floor - CAPTION_HEIGHT) / pool.most;
  pen.font = SMALL_FONT;
  for (const { left, right, free, used, isShort } of columnsOf(pool, ruler)) {
    const width = right - left;
    const shift = Math.round(free * perPerson);
    pen.fillStyle = colour("on-shift");
    pen.fillRect(left, floor, width, -shift);
    pen.fillStyle = colour(isShort ? "wrong" : "in-use");
    pen.fillRect(left, floor, width, -Math.ceil(used * perPerson));
    pen.fillStyle = colour("quiet");
    pen.fillRect(left, floor - shift, width, 1);

    const x = Math.max(left, 0) + 2;
    const texts = used + free > 0 && width > LEAST_LABEL ? [`${used} of ${free}`, `${used}/${free}`] : [];
    const text = texts.find((each) => x + pen.measureText(each).width + 2 <= right);
    if (text) {
      pen.fillStyle = colour(isShort ? "wrong" : "quiet");
      pen.fillText(text, x, CAPTION_HEIGHT / 2 + 1);
    }
  }
}

/**
 * Joins the runs that share a pixel, so that no peak is lost.
 * @param {Pool} pool
 * @param {Ruler} ruler
 */
function columnsOf({ runs, free, used }, ruler) {
  /** @type {Column[]} */
  const columns = [];
  const first = runs.passed(ruler.dates.from);
  runs.meeting(ruler.dates).forEach((run, offset) => {
    const i = first + offset;
    const left = Math.round(ruler.x(run.from));
    const right = Math.round(ruler.x(run.to));
    const own = { left, right: Math.max(right, left + 1), free: free[i], used: used[i], isShort: used[i] > free[i] };
    const last = columns.at(-1);
    if (last && last.right > left) {
      last.free = Math.max(last.free, own.free);
      last.used = Math.max(last.used, own.used);
      last.isShort ||= own.isShort;
      own.left = last.right;
    }
    if (own.right > own.left) {
      columns.push(own);
    }
  });
  return columns;
}
