// The stops, rates and options of one row. The pen's origin is the row's top left corner.

/** @import { Group } from "./calendar.js" */
/** @import { Caption, NamedStripe } from "./captions.js" */
/** @import { Clock } from "./clock.js" */
/** @import { Row } from "./plan.js" */
/** @import { Run } from "./runs.js" */
/** @import { Stripe } from "./stripes.js" */
/** @import { Ruler } from "./view.js" */
import { Captions } from "./captions.js";
import { colour, freshPen, SMALL_FONT } from "./dom.js";
import { CAPTION_HEIGHT } from "./layout.js";
import { fillRuns, fillStripes, isCrowded, stripesOf } from "./stripes.js";
import { numberTicks } from "./ticks.js";

/** A stop of fewer pixels has no room for hatching. */
const THIN = 4;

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
  /** @type {Caption[]} */
  let ofRates = [];
  /** @type {NamedStripe[]} */
  let named = [];
  if (row.virtual) {
    drawVirtualTime(pen, row, ruler);
  } else {
    ofRates = drawRates(pen, row, ruler, clock);
    pen.fillStyle = colour("crossable");
    fillRuns(pen, crossable, ruler, clock, row.height);
    named = drawNamedStops(pen, row, ruler);
  }
  for (const stripe of stripesOf(nonCrossable, ruler, 1)) {
    pen.fillStyle = stripe.right - stripe.left < THIN ? colour("non-crossable") : hatching(pen);
    fillStripes(pen, [stripe], 0, row.height);
  }
  const ofOptions = row.virtual ? [] : drawOptions(pen, row, ruler);
  const captions = new Captions(pen, ruler.width);
  for (const stop of named) {
    const key = `${stop.left} ${stop.name}`;
    if (!written.has(key) && captions.writeStopName(stop, clearDepth(row, ruler, stop))) {
      written.add(key);
    }
  }
  for (const caption of ofOptions.concat(ofRates)) {
    captions.write(caption);
  }
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Row} row
 * @param {Ruler} ruler
 * @param {Clock | undefined} clock
 * @returns {Caption[]}
 */
function drawRates(pen, row, ruler, clock) {
  return row.calendar.rates.flatMap(({ name, percent = 100, runs }) => {
    const speed = percent < 100 ? "slow" : "fast";
    pen.fillStyle = colour(speed);
    fillRuns(pen, runs, ruler, clock, row.height);
    const texts = [`${percent}% ${name}`.trim(), `${percent}%`];
    const stripes = isCrowded(runs, ruler) ? [] : stripesOf(runs, ruler, 0);
    return stripes.map((stripe) => ({ stripe, texts, ink: `${speed}-ink` }));
  });
}

/**
 * A bought option has a solid cap and outline. One that is not has a dashed outline.
 * @param {CanvasRenderingContext2D} pen
 * @param {Row} row
 * @param {Ruler} ruler
 * @returns {Caption[]}
 */
function drawOptions(pen, row, ruler) {
  pen.fillStyle = colour("option");
  pen.strokeStyle = colour("option");
  pen.lineWidth = 1;
  return row.calendar.options.flatMap(({ name, bought, runs }) => {
    const stripes = stripesOf(runs, ruler, 0);
    pen.setLineDash(bought ? [] : [3, 2]);
    fillStripes(pen, stripes, 0, bought ? CAPTION_HEIGHT : 0);
    for (const { left, right } of stripes) {
      if (bought || right - left >= THIN) {
        pen.strokeRect(left + 0.5, 0.5, right - left - 1, row.height - 2);
      } else {
        pen.fillRect(left, 0, right - left, 2);
      }
    }
    const state = bought ? "bought" : "not bought";
    const texts = [name ? `${name}: ${state}` : state, state, bought ? "✓" : ""];
    return stripes.map((stripe) => ({ stripe, texts, ink: bought ? "paper" : "option" }));
  });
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
 * @returns {Group[]}
 */
export function namedInView(row, ruler) {
  const roomForEach = 80;
  const most = Math.max(6, ruler.width / roomForEach);
  return row.virtual ? [] : row.calendar.named.filter(({ runs }) => runs.meeting(ruler.dates).length <= most);
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Row} row
 * @param {Ruler} ruler
 * @returns {NamedStripe[]}
 */
function drawNamedStops(pen, row, ruler) {
  const named = namedInView(row, ruler).flatMap(({ name, runs }) => {
    return stripesOf(runs, ruler, 0).map((stripe) => ({ ...stripe, name }));
  });
  pen.fillStyle = colour("named");
  fillStripes(pen, named, 0, row.height);
  return named;
}

/**
 * Returns how far down a stripe a text can run without meeting a bar, or a bar's name.
 * @param {Row} row
 * @param {Ruler} ruler
 * @param {Stripe} stripe
 */
function clearDepth(row, ruler, { left, right }) {
  const longName = 120;
  const lineOfNames = 20;
  const from = ruler.dateAt(left - longName);
  const to = ruler.dateAt(right);
  const near = row.lanes.flat().filter((bar) => bar.start < to && bar.end > from);
  if (near.some((bar) => ruler.x(bar.end) > left + 1)) {
    return 0;
  }
  return near.length > 0 ? row.height - lineOfNames : row.height;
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
