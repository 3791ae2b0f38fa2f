// The page's state, and what the user's actions do to it.

/** @import { Bar, Plan, Row } from "./plan.js" */
/** @import { Point, Spot } from "./spot.js" */
/** @import { Job } from "./types.js" */
import { Address } from "./address.js";
import { Card, Tooltip } from "./cards.js";
import { drawPlot } from "./draw.js";
import { Gestures } from "./gestures.js";
import { Layout } from "./layout.js";
import { Overview } from "./overview.js";
import { beginOf, extentOf } from "./plan.js";
import { Readout } from "./readout.js";
import { lengthOf } from "./runs.js";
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
    this.job = "";
    /** @type {Spot | undefined} */
    this.selected = undefined;
    /** @type {Point | undefined} */
    this.pointer = undefined;
    this.drawIsDue = false;

    this.overview = new Overview(this);
    this.readout = new Readout(this);
    this.tooltip = new Tooltip(this);
    this.card = new Card(this);
    this.address = new Address(this);
    this.sidebar = new Sidebar(this);
    this.gestures = new Gestures(this, this);
  }

  resize() {
    this.measure();
    this.overview.measure();
    this.draw();
  }

  measure() {
    this.layout.measure();
    this.view.width = Math.max(1, this.layout.width);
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
    const { pointer, selected } = this;
    const spot = this.spot();
    drawPlot(this, spot);
    this.overview.draw();
    this.readout.show(spot);
    const subject = spot?.bar ?? spot?.deadline;
    const hasCard = subject && subject === (selected?.bar ?? selected?.deadline);
    if (pointer && spot && !hasCard) {
      this.tooltip.show(spot, pointer);
    } else {
      this.tooltip.hide();
    }
    if (selected) {
      this.card.follow(selected);
    }
    this.address.follow();
  }

  /** Returns what the pointer is on, or else what is selected. */
  spot() {
    return this.pointer ? spotAt(this, this.pointer) : this.selected;
  }

  /** @param {Point | undefined} point */
  point(point) {
    this.pointer = point;
    this.invalidate();
  }

  /**
   * Opens the card of a spot, or closes it.
   * @param {Spot | undefined} spot
   */
  select(spot) {
    this.selected = spot;
    this.card.fill(spot);
    this.layout.markNames("current", []);
    if (spot?.row) {
      // On a phone the card takes its room from the plot.
      this.measure();
      this.layout.reveal(spot.row);
    }
    this.invalidate();
  }

  /**
   * A finger cannot point, so it selects stops too. A click on one closes the card.
   * @param {Point} point
   * @param {boolean} byFinger
   */
  tap(point, byFinger) {
    const spot = spotAt(this, point);
    this.pointer = byFinger ? undefined : point;
    this.select(byFinger || spot?.bar || spot?.deadline ? spot : undefined);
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

  /**
   * @param {Row[]} rows
   * @param {Bar[] | undefined} bars Undefined ends the search.
   * @param {string} job
   */
  highlight(rows, bars, job) {
    this.found = bars && new Set(bars);
    this.job = job;
    this.layout.markNames("found", rows);
    this.select(undefined);
  }

  /** @param {Bar[]} bars */
  frame(bars) {
    if (bars.length > 0) {
      this.view.show(extentOf(bars), 0.9);
      this.layout.reveal(bars[0].rows[0]);
    }
  }

  /** Shows all dates, or only those with tasks if they are a small part, as the SVG does. */
  showOpening() {
    const { dates, shown } = this.plan;
    const busy = extentOf(shown);
    const fewestDates = 48;
    const isSmallPart = shown.length > 0 && lengthOf(dates) > fewestDates && 3 * lengthOf(busy) < lengthOf(dates);
    this.view.show(isSmallPart ? busy : dates, isSmallPart ? 0.9 : 1);
  }

  /**
   * Shows a job's tasks, and its due date unless that would make them tiny.
   * @param {Job} job
   * @param {Bar[]} bars
   */
  frameJob({ due }, bars) {
    const farthest = 4;
    const extent = extentOf(bars);
    const withDue = { from: Math.min(extent.from, due ?? Infinity), to: Math.max(extent.to, due ?? -Infinity) };
    this.frame(bars);
    if (lengthOf(withDue) <= farthest * lengthOf(extent)) {
      this.view.show(withDue, 0.8);
    }
  }

  /** @param {Bar} bar */
  visit(bar) {
    this.pointer = undefined;
    this.select(spotOf(bar));
    this.view.show({ from: beginOf(bar, bar.rows[0]), to: bar.end }, 0.3);
  }

  /** @param {Row} row */
  visitRow(row) {
    this.select(undefined);
    this.measure();
    this.layout.markNames("current", [row]);
    this.layout.reveal(row);
  }

  /**
   * Visits the next or the previous task in time, among those found if any are.
   * @param {1 | -1} step
   */
  step(step) {
    const bars = this.plan.shown.filter((bar) => !this.found || this.found.has(bar));
    const current = this.selected?.bar ? bars.indexOf(this.selected.bar) : -1;
    const next = current < 0 ? bars.findIndex((bar) => bar.end >= this.view.from) : current + step;
    if (bars.length > 0) {
      this.visit(bars[clamp(next, 0, bars.length - 1)]);
    }
  }

  /** Switches the machine at the spot to or from virtual time, or else all machines. */
  toggleVirtual() {
    const row = this.spot()?.row;
    const rows = row && !row.pool ? [row] : this.plan.machines;
    this.layout.setVirtual(rows, !rows.every((each) => each.virtual));
  }
}
