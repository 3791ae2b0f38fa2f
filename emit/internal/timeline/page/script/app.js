// The page's state, and what the user's actions do to it.

/** @import { Bar, Plan } from "./plan.js" */
/** @import { Point } from "./spot.js" */
import { drawPlot } from "./draw.js";
import { Gestures } from "./gestures.js";
import { Layout } from "./layout.js";
import { Overview } from "./overview.js";
import { extentOf } from "./plan.js";
import { Readout } from "./readout.js";
import { Sidebar } from "./sidebar.js";
import { spotAt, spotOf } from "./spot.js";
import { clamp, View } from "./view.js";

export class App {
  /** @param {Plan} plan */
  constructor(plan) {
    this.plan = plan;
    this.view = new View(plan, () => this.invalidate());
    this.layout = new Layout(plan, () => this.invalidate());
    /** @type {Set<Bar> | undefined} */
    this.found = undefined;
    /** @type {Bar | undefined} */
    this.selected = undefined;
    /** @type {Point | undefined} */
    this.pointer = undefined;
    this.drawIsDue = false;

    this.overview = new Overview(this);
    this.readout = new Readout(this);
    this.sidebar = new Sidebar(plan, this);
    this.gestures = new Gestures(this, this);
  }

  resize() {
    this.layout.measure();
    this.overview.measure();
    this.view.width = Math.max(1, this.layout.width);
    this.draw();
  }

  /** Draws once before the next frame, however many changes come first. */
  invalidate() {
    if (!this.drawIsDue) {
      this.drawIsDue = true;
      requestAnimationFrame(() => this.draw());
    }
  }

  draw() {
    this.drawIsDue = false;
    const spot = this.spot();
    drawPlot(this, spot);
    this.overview.draw();
    this.readout.show(spot);
  }

  /** Returns what the pointer is on, or else where the selected bar is. */
  spot() {
    if (this.pointer) {
      return spotAt(this, this.pointer);
    }
    return this.selected && spotOf(this, this.selected);
  }

  /** @param {Point | undefined} point */
  point(point) {
    this.pointer = point;
    this.invalidate();
  }

  /** @param {Point} point */
  tap(point) {
    this.selected = spotAt(this, point)?.bar;
    this.point(point);
  }

  /** @param {Point} point */
  doubleTap(point) {
    const spot = spotAt(this, point);
    if (spot?.bar) {
      this.visit(spot.bar);
    } else {
      this.view.zoom(3, point.x, spot?.row);
    }
  }

  /** @param {Bar[] | undefined} bars */
  highlight(bars) {
    this.found = bars && new Set(bars);
    this.selected = undefined;
    this.invalidate();
  }

  /** @param {Bar[]} bars */
  frame(bars) {
    if (bars.length > 0) {
      this.view.show(extentOf(bars), 0.9);
      this.layout.reveal(bars[0].rows[0]);
    }
  }

  /** @param {Bar} bar */
  visit(bar) {
    this.selected = bar;
    this.pointer = undefined;
    this.layout.reveal(bar.rows[0]);
    this.view.show({ from: bar.start, to: bar.end }, 0.3);
  }

  /**
   * Visits the next or the previous task in time, among those found if any are.
   * @param {1 | -1} step
   */
  step(step) {
    const bars = this.plan.shown.filter((bar) => !this.found || this.found.has(bar));
    const current = this.selected ? bars.indexOf(this.selected) : -1;
    const next = current < 0 ? bars.findIndex((bar) => bar.end >= this.view.from) : current + step;
    if (bars.length > 0) {
      this.visit(bars[clamp(next, 0, bars.length - 1)]);
    }
  }

  /** Switches the machine at the spot to or from virtual time, or else all machines. */
  toggleVirtual() {
    const spot = this.spot();
    const rows = spot ? [spot.row] : this.plan.rows;
    this.layout.setVirtual(rows, !rows.every((row) => row.virtual));
  }

  /** Visits the task that the address names, as in plan.html#task-3. */
  followAddress() {
    const bar = this.plan.shown.find(({ anchor }) => `#${anchor}` === location.hash);
    if (bar) {
      this.visit(bar);
    }
  }
}
