// One frame of the plot: rows, grid and axis.

/** @import { Layout } from "./layout.js" */
/** @import { Bar, Plan, Row } from "./plan.js" */
/** @import { Spot } from "./spot.js" */
/** @import { Tick } from "./ticks.js" */
/** @import { View } from "./view.js" */
import { BOLD_FONT, colour, freshPen, SMALL_FONT } from "./dom.js";
import { drawLane } from "./draw-bars.js";
import { drawDeadlines, drawDueLine } from "./draw-due.js";
import { drawPool } from "./draw-pool.js";
import { drawStops } from "./draw-stops.js";
import { isCrowded } from "./stripes.js";
import { axisTicks } from "./ticks.js";
import { Ruler } from "./view.js";

/**
 * @typedef {object} Scene
 * @property {Plan} plan
 * @property {View} view
 * @property {Layout} layout
 * @property {Set<Bar> | undefined} found The bars that a search has found.
 * @property {string} job The job that was picked from the list, or "".
 * @property {Spot | undefined} selected
 */

/** @typedef {{coarse: Tick[], fine: Tick[]}} Ticks */

/**
 * @param {Scene} scene
 * @param {Spot | undefined} spot What the pointer is on.
 */
export function drawPlot(scene, spot) {
  const { plan, view, layout } = scene;
  const pen = freshPen(layout.canvas, layout.width, layout.height);
  const ticks = axisTicks(plan.clock, view.dates, view.perDate);
  /** @type {Set<string>} */
  const namedStops = new Set();
  for (const row of layout.rowsInView()) {
    pen.save();
    pen.translate(0, layout.rowY(row));
    if (row.pool) {
      drawPool(pen, row.pool, new Ruler(view), row.height);
    } else {
      drawStops(pen, row, new Ruler(view, row), plan.clock, namedStops);
    }
    drawRow(pen, scene, row, ticks, spot);
    pen.restore();
  }
  drawAxis(pen, ticks, new Ruler(view), layout.axisHeight);
  if (plan.deadlines.length > 0) {
    drawDeadlines(pen, scene);
    drawDueLine(pen, scene, spot?.bar?.job || scene.selected?.bar?.job || scene.job);
  }
  if (spot) {
    // In a virtual row too, the line marks the real date under the pointer.
    pen.fillStyle = colour("accent");
    pen.fillRect(Math.round(new Ruler(view).x(spot.exact)), layout.axisHeight / 2, 1, layout.height);
  }
}

/**
 * Draws what lies over a row's stops.
 * @param {CanvasRenderingContext2D} pen
 * @param {Scene} scene
 * @param {Row} row
 * @param {Ticks} ticks
 * @param {Spot | undefined} spot
 */
function drawRow(pen, scene, row, ticks, spot) {
  const { view, layout } = scene;
  const ruler = new Ruler(view, row);
  if (!row.virtual) {
    drawGrid(pen, ticks, ruler, row.height);
  }
  pen.fillStyle = colour("rule");
  pen.fillRect(0, row.height - 1, ruler.width, 1);

  const path = spot?.row === row && !row.pool ? row.calendar.path(spot.date) : undefined;
  if (path) {
    pen.fillStyle = colour("accent");
    pen.fillRect(ruler.x(path.from), row.height - 3, ruler.x(path.to) - ruler.x(path.from), 3);
  }
  const style = {
    row,
    height: layout.barHeight,
    roomy: layout.roomy,
    shortestPause: isCrowded(row.calendar.crossable, ruler) ? 4 : 1,
    found: scene.found,
    outlined: [scene.selected?.bar, spot?.bar],
  };
  row.lanes.forEach((lane, i) => {
    pen.save();
    pen.translate(0, layout.laneTop(i));
    drawLane(pen, lane, ruler, style);
    pen.restore();
  });
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Ticks} ticks
 * @param {Ruler} ruler
 * @param {number} height
 */
function drawGrid(pen, ticks, ruler, height) {
  pen.fillStyle = colour("quiet");
  for (const level of [ticks.fine, ticks.coarse]) {
    pen.globalAlpha = level === ticks.fine ? 0.12 : 0.35;
    for (const tick of level) {
      pen.fillRect(Math.round(ruler.x(tick.date)), 0, 1, height);
    }
  }
  pen.globalAlpha = 1;
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Ticks} ticks
 * @param {Ruler} ruler
 * @param {number} height
 */
function drawAxis(pen, ticks, ruler, height) {
  const level = height / 2;
  pen.fillStyle = colour("panel");
  pen.fillRect(0, 0, ruler.width, height);
  pen.fillStyle = colour("rule");
  pen.fillRect(0, height - 1, ruler.width, 1);

  pen.font = SMALL_FONT;
  for (const tick of ticks.fine.filter(({ date }) => date >= ruler.dates.from)) {
    const x = Math.round(ruler.x(tick.date));
    pen.fillStyle = colour("rule");
    pen.fillRect(x, level, 1, level);
    pen.fillStyle = colour("quiet");
    pen.fillText(tick.text, x + 4, 1.5 * level);
  }

  // The name of a period stays at the left edge until the next one pushes it out.
  pen.font = BOLD_FONT;
  ticks.coarse.forEach((tick, i) => {
    const x = Math.round(ruler.x(tick.date));
    const next = i + 1 < ticks.coarse.length ? ruler.x(ticks.coarse[i + 1].date) : Infinity;
    const latest = next - pen.measureText(tick.text).width - 8;
    pen.fillStyle = colour("quiet");
    pen.fillRect(x, 0, 1, level);
    pen.fillStyle = colour("ink");
    const left = x < 0 ? Math.min(0, latest) : x;
    pen.fillText(tick.text, left + 4, level / 2 + 1);
  });
}
