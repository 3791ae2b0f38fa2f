// The bars of one lane. The pen's origin is the lane's top left corner.

/** @import { Bar, Row } from "./plan.js" */
/** @import { Stripe } from "./stripes.js" */
/** @import { Ruler } from "./view.js" */
import { colour, PLAIN_FONT } from "./dom.js";
import { writeName } from "./draw-names.js";
import { beginOf, delayOf } from "./plan.js";
import { bisect } from "./runs.js";
import { fillStripes, stripesOf } from "./stripes.js";

/**
 * @typedef {object} LaneStyle
 * @property {Row} row
 * @property {number} height
 * @property {boolean} roomy Whether there is a line for names below the bars.
 * @property {number} shortestPause In pixels. Shorter ones are not drawn.
 * @property {Set<Bar> | undefined} found If set, all other bars are faint, unless they are wrong.
 * @property {(Bar | undefined)[]} outlined
 */

const MARK_RADIUS = 6;

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Bar[]} lane
 * @param {Ruler} ruler
 * @param {LaneStyle} style
 */
export function drawLane(pen, lane, ruler, style) {
  const first = bisect(lane.length, (i) => lane[i].end >= ruler.dates.from);
  const last = bisect(lane.length, (i) => beginOf(lane[i], style.row) > ruler.dates.to);
  pen.font = PLAIN_FONT;
  for (let i = first; i < last; i++) {
    const bar = lane[i];
    const left = Math.round(ruler.x(bar.start));
    const extent = { left, right: Math.max(Math.round(ruler.x(bar.end)), left + 2) };
    const worked = stripesOf(bar.worked, ruler, style.shortestPause);
    const next = i + 1 < last ? ruler.x(beginOf(lane[i + 1], style.row)) : ruler.width;
    pen.globalAlpha = !style.found || style.found.has(bar) || bar.faults.length > 0 ? 1 : 0.2;
    drawSetup(pen, bar, ruler, style);
    drawDelay(pen, bar, ruler, style.height);
    pen.fillStyle = bar.paint.fill;
    if (bar.start === bar.end) {
      extent.left = left - MARK_RADIUS;
      extent.right = left + MARK_RADIUS;
      drawMark(pen, left, style.height);
    } else if (bar.nonExclusive) {
      drawHollowBar(pen, extent, worked, style.height);
    } else {
      drawBar(pen, bar, extent, worked, style.height);
    }
    writeName(pen, bar, { extent, worked, next, width: ruler.width }, style);
    outlineBar(pen, bar, extent, style);
  }
  pen.globalAlpha = 1;
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {number} x
 * @param {number} height
 */
function drawMark(pen, x, height) {
  pen.beginPath();
  pen.moveTo(x, 0);
  pen.lineTo(x + MARK_RADIUS, height / 2);
  pen.lineTo(x, height);
  pen.lineTo(x - MARK_RADIUS, height / 2);
  pen.fill();
}

/**
 * A bar is full height where it works, and thin where it pauses.
 * @param {CanvasRenderingContext2D} pen
 * @param {Bar} bar
 * @param {Stripe} extent
 * @param {Stripe[]} worked
 * @param {number} height
 */
function drawBar(pen, bar, extent, worked, height) {
  fillStripes(pen, [extent], height / 2 - 3, 6);
  fillStripes(pen, worked, 0, height);
  pen.fillStyle = bar.paint.ink;
  const hems = extent.right - extent.left > 2 * MARK_RADIUS ? bar.paint.hems : 0;
  for (const y of [height - 4, 2].slice(0, hems)) {
    fillStripes(pen, worked, y, 1.5);
  }
  // A hairline parts it from a neighbour of the same colour.
  if (extent.right - extent.left > 4) {
    pen.fillStyle = colour("paper");
    pen.fillRect(extent.right - 1, 0, 1, height);
  }
}

/**
 * A task that does not hold its machine is hollow.
 * @param {CanvasRenderingContext2D} pen
 * @param {Stripe} extent
 * @param {Stripe[]} worked
 * @param {number} height
 */
function drawHollowBar(pen, extent, worked, height) {
  const edge = 2;
  fillStripes(pen, [extent], (height - edge) / 2, edge);
  fillStripes(pen, worked, 0, height);
  const insides = worked.map(({ left, right }) => ({ left: left + edge, right: Math.max(left + edge, right - edge) }));
  pen.fillStyle = colour("paper");
  fillStripes(pen, insides, edge, height - 2 * edge);
}

/**
 * A setup is a low, dark bar that leads to its task.
 * @param {CanvasRenderingContext2D} pen
 * @param {Bar} bar
 * @param {Ruler} ruler
 * @param {LaneStyle} style
 */
function drawSetup(pen, bar, ruler, { row, height, shortestPause }) {
  const setup = row.setups.get(bar);
  if (setup) {
    const extent = { left: Math.round(ruler.x(beginOf(bar, row))), right: Math.round(ruler.x(bar.start)) };
    pen.fillStyle = colour("setup");
    fillStripes(pen, [extent], height / 2 - 1, 2);
    fillStripes(pen, stripesOf(setup, ruler, shortestPause), height / 4, height / 2);
  }
}

/**
 * Underlines the part of a bar that lies past its job's due date.
 * @param {CanvasRenderingContext2D} pen
 * @param {Bar} bar
 * @param {Ruler} ruler
 * @param {number} height
 */
function drawDelay(pen, bar, ruler, height) {
  const delay = delayOf(bar);
  if (delay > 0) {
    const left = Math.round(ruler.x(Math.max(bar.start, bar.end - delay)));
    pen.fillStyle = colour("late");
    pen.fillRect(left, height + 1, Math.max(2, Math.round(ruler.x(bar.end)) - left), 3);
  }
}

/**
 * A wrong bar is dashed, so that its colour need not be seen.
 * @param {CanvasRenderingContext2D} pen
 * @param {Bar} bar
 * @param {Stripe} extent
 * @param {LaneStyle} style
 */
function outlineBar(pen, bar, extent, style) {
  const outlined = style.outlined.includes(bar);
  if (!outlined && bar.faults.length === 0) {
    return;
  }
  pen.strokeStyle = colour("ink");
  pen.lineWidth = 2;
  pen.setLineDash(outlined ? [] : [4, 2]);
  pen.strokeRect(extent.left - 1, -1, extent.right - extent.left + 1, style.height + 2);
}
