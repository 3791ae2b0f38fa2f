// The stops of one row. The pen's origin is the row's top left corner.

/** @import { Clock } from "./clock.js" */
/** @import { Row } from "./plan.js" */
/** @import { Run, Runs } from "./runs.js" */
/** @import { Ruler } from "./view.js" */
import { DAY } from "./clock.js";
import { colour, freshPen, SMALL_FONT } from "./dom.js";
import { CAPTION_HEIGHT } from "./layout.js";
import { numberTicks } from "./ticks.js";

/** @typedef {{left: number, right: number}} Stripe */

/** Stops that come closer than this many pixels would flicker. */
const CROWDED = 8;
/** A stop of fewer pixels has no room for hatching. */
const THIN = 4;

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
 * @param {CanvasRenderingContext2D} pen
 * @param {Row} row
 * @param {Ruler} ruler
 * @param {Clock | undefined} clock
 * @param {Set<string>} written The stops that rows above have named. It is added to.
 */
export function drawStops(pen, row, ruler, clock, written) {
  const { crossable, nonCrossable } = row.calendar;
  pen.font = SMALL_FONT;
  pen.fillStyle = colour("crossable");
  if (row.virtual) {
    drawVirtualTime(pen, row, ruler);
  } else if (isCrowded(crossable, ruler)) {
    drawShades(pen, row, ruler, cellDates(ruler, clock));
  } else {
    fillStripes(pen, stripesOf(crossable, ruler, 0), 0, row.height);
  }
  const named = row.virtual ? [] : namedInView(row, ruler);
  pen.fillStyle = colour("named");
  fillStripes(pen, named, 0, row.height);
  for (const stripe of stripesOf(nonCrossable, ruler, 1)) {
    pen.fillStyle = stripe.right - stripe.left < THIN ? colour("non-crossable") : hatching(pen);
    fillStripes(pen, [stripe], 0, row.height);
  }
  writeStopNames(pen, named, ruler.width, written);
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

/**
 * Shades each cell by the share of it that is stopped.
 * @param {CanvasRenderingContext2D} pen
 * @param {Row} row
 * @param {Ruler} ruler
 * @param {number} cell
 */
function drawShades(pen, row, ruler, cell) {
  const { crossable } = row.calendar;
  const first = Math.floor(ruler.dates.from / cell);
  const count = Math.ceil(ruler.dates.to / cell) - first;
  for (let i = 0; i < count; i++) {
    const from = (first + i) * cell;
    const left = Math.round(ruler.x(from));
    pen.globalAlpha = (crossable.before(from + cell) - crossable.before(from)) / cell;
    pen.fillRect(left, 0, Math.round(ruler.x(from + cell)) - left, row.height);
  }
  pen.globalAlpha = 1;
}

/**
 * Draws a row's own axis, and a seam wherever a stop has closed up.
 * @param {CanvasRenderingContext2D} pen
 * @param {Row} row
 * @param {Ruler} ruler
 */
function drawVirtualTime(pen, row, ruler) {
  const { crossable, horizon } = row.calendar;
  const right = Math.min(ruler.x(horizon.to), ruler.width);
  pen.fillStyle = colour("virtual");
  pen.fillRect(0, 0, right, row.height);
  if (!isCrowded(crossable, ruler)) {
    pen.fillStyle = colour("rule");
    fillStripes(pen, stripesOf(crossable, ruler, 0), CAPTION_HEIGHT, row.height - CAPTION_HEIGHT);
  }
  pen.fillStyle = colour("virtual-ink");
  /** @type {Run} */
  const virtualDates = { from: ruler.left, to: ruler.valueAt(right) };
  for (const tick of numberTicks(virtualDates, ruler.perDate)) {
    const x = Math.round((tick.date - ruler.left) * ruler.perDate);
    pen.fillRect(x, 0, 1, CAPTION_HEIGHT - 2);
    pen.fillText(`v ${tick.text}`, x + 3, CAPTION_HEIGHT / 2);
  }
}

/**
 * Leaves out routine names, such as that of a lunch break, until there is room.
 * @param {Row} row
 * @param {Ruler} ruler
 * @returns {(Stripe & {name: string})[]}
 */
function namedInView(row, ruler) {
  const roomForEach = 80;
  return row.calendar.named
    .filter(({ runs }) => runs.meeting(ruler.dates).length * roomForEach <= ruler.width)
    .flatMap(({ name, runs }) => stripesOf(runs, ruler, 0).map((stripe) => ({ ...stripe, name })))
    .sort((a, b) => a.left - b.left);
}

/**
 * Writes each name on its stop or else after it, if it ends before the next such stop.
 * A stop that many machines share is named on the first.
 * @param {CanvasRenderingContext2D} pen
 * @param {(Stripe & {name: string})[]} named
 * @param {number} width
 * @param {Set<string>} written
 */
function writeStopNames(pen, named, width, written) {
  pen.fillStyle = colour("named-ink");
  let free = 0;
  named.forEach((stop, i) => {
    const key = `${stop.left} ${stop.name}`;
    if (written.has(key)) {
      return;
    }
    const length = pen.measureText(stop.name).width + 6;
    const inside = Math.max(stop.left, free);
    const x = inside + length <= stop.right ? inside : stop.right;
    const limit = Math.max(stop.right, named.at(i + 1)?.left ?? width);
    if (x >= free && x + length <= limit) {
      pen.fillText(stop.name, x + 3, CAPTION_HEIGHT / 2 + 1);
      written.add(key);
      free = x + length;
    }
  });
}

/** @type {CanvasPattern | null} */
let hatchPattern = null;

/** @param {CanvasRenderingContext2D} pen */
function hatching(pen) {
  if (!hatchPattern) {
    const size = 6;
    const tile = freshPen(document.createElement("canvas"), size, size);
    tile.fillStyle = colour("non-crossable-ground");
    tile.fillRect(0, 0, size, size);
    tile.fillStyle = colour("non-crossable");
    for (let i = 0; i < size; i++) {
      tile.fillRect(i, size - 1 - i, 1, 1);
    }
    hatchPattern = pen.createPattern(tile.canvas, "repeat");
    hatchPattern?.setTransform(new DOMMatrix().scale(1 / devicePixelRatio));
  }
  return hatchPattern ?? colour("non-crossable");
}
