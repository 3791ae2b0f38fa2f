// The names of bars. The pen's origin is the lane's top left corner.

/** @import { LaneStyle } from "./draw-bars.js" */
/** @import { Bar } from "./plan.js" */
/** @import { Stripe } from "./stripes.js" */
import { colour } from "./dom.js";
import { bisect } from "./runs.js";

/**
 * Where a bar lies, in pixels.
 * @typedef {object} BarShape
 * @property {Stripe} extent
 * @property {Stripe[]} worked
 * @property {number} next Where the next bar begins.
 * @property {number} width Of the view.
 */

const NAME_PADDING = 3;
/** A name cut to fewer letters tells nothing. */
const FEWEST_LETTERS = 4;

/** @type {WeakMap<Bar, number>} */
const nameWidths = new WeakMap();

/**
 * Writes the name in the best place that has room, if any has.
 * @param {CanvasRenderingContext2D} pen
 * @param {Bar} bar
 * @param {BarShape} shape
 * @param {LaneStyle} style
 */
export function writeName(pen, bar, { extent, worked, next, width }, style) {
  const needed = nameWidths.get(bar) ?? Math.ceil(pen.measureText(bar.name).width) + 2 * NAME_PADDING;
  nameWidths.set(bar, needed);
  /** @param {Stripe} stripe */
  const hasRoom = (stripe) => Math.min(stripe.right, width) - Math.max(stripe.left, 0) >= needed;
  const middle = style.height / 2 + 1;
  const left = Math.max(extent.left, 0);
  const part = worked.find(hasRoom);

  pen.fillStyle = part && !bar.nonExclusive ? bar.paint.ink : colour("ink");
  if (part) {
    pen.fillText(bar.name, Math.max(part.left, 0) + NAME_PADDING, middle);
  } else if (style.roomy && extent.right > 0) {
    pen.fillText(shortened(pen, bar.name, next - left - NAME_PADDING), left, style.height + 11);
  } else if (hasRoom({ left: left + NAME_PADDING, right: extent.right - NAME_PADDING })) {
    // Across pauses the name gets a white plate, which cannot be taken for work.
    pen.fillStyle = colour("paper");
    pen.fillRect(left + NAME_PADDING, middle - 8, needed, 14);
    pen.fillStyle = colour("ink");
    pen.fillText(bar.name, left + 2 * NAME_PADDING, middle);
  } else if (hasRoom({ left: extent.right, right: next - 2 * NAME_PADDING })) {
    pen.fillText(bar.name, extent.right + NAME_PADDING, middle);
  }
}

/**
 * Cuts a name to fit some pixels, or returns "" if too little would be left.
 * @param {CanvasRenderingContext2D} pen
 * @param {string} name
 * @param {number} room
 */
export function shortened(pen, name, room) {
  if (pen.measureText(name).width <= room) {
    return name;
  }
  const letters = [...name];
  /** @param {number} count */
  const cut = (count) => `${letters.slice(0, count).join("").trimEnd()}…`;
  /** @param {number} count */
  const fits = (count) => pen.measureText(cut(count)).width <= room;
  return fits(FEWEST_LETTERS) ? cut(bisect(letters.length, (count) => !fits(count)) - 1) : "";
}
