// The column of machine names, and where rows and bars lie beside it.

/** @import { Bar, Plan, Row } from "./plan.js" */
/** @import { Ruler } from "./view.js" */
import { make, select } from "./dom.js";
import { bisect } from "./runs.js";

/** The line at the top of a row, for the names of stops or for virtual dates. */
export const CAPTION_HEIGHT = 14;
/** Up to this many machines, bars are taller and have a line for their names below. */
const FEW_MACHINES = 10;

export class Layout {
  /**
   * @param {Plan} plan
   * @param {() => void} onChange
   */
  constructor(plan, onChange) {
    this.rows = plan.rows;
    this.onChange = onChange;
    this.scroller = select("#scroller", HTMLElement);
    this.canvas = select("#plot", HTMLCanvasElement);
    this.allVirtual = select("#all-virtual", HTMLInputElement);
    this.roomy = plan.rows.length <= FEW_MACHINES;
    this.barHeight = this.roomy ? 30 : 20;
    this.laneHeight = this.barHeight + (this.roomy ? 20 : 4);
    this.axisHeight = 0;
    this.width = 0;
    this.height = 0;

    this.switches = plan.rows.map((row) => this.makeSwitch(row));
    this.names = plan.rows.map((row, i) => this.makeName(row, this.switches[i]));
    const list = select("#machines", HTMLElement);
    for (const name of this.names) {
      list.append(name);
    }
    this.allVirtual.addEventListener("change", () => this.setVirtual(this.rows, this.allVirtual.checked));
    this.scroller.addEventListener("scroll", onChange);
  }

  /** @param {Row} row */
  makeSwitch(row) {
    const toggle = make("input", "");
    toggle.type = "checkbox";
    toggle.title = `Draw ${row.name} in virtual time, where its pauses close up`;
    toggle.setAttribute("role", "switch");
    toggle.addEventListener("change", () => this.setVirtual([row], toggle.checked));
    return toggle;
  }

  /**
   * @param {Row} row
   * @param {HTMLInputElement} toggle
   */
  makeName(row, toggle) {
    const name = make("div", "machine", make("span", "", make("small", "", String(row.id)), row.name), toggle);
    name.title = `Machine ${row.id}, class ${row.class}`;
    name.style.minHeight = `${this.laneTop(Math.max(1, row.lanes.length))}px`;
    return name;
  }

  /**
   * @param {Row[]} rows
   * @param {boolean} virtual
   */
  setVirtual(rows, virtual) {
    for (const row of rows) {
      row.virtual = virtual;
    }
    this.rows.forEach((row, i) => {
      this.switches[i].checked = row.virtual;
    });
    this.allVirtual.checked = this.rows.every((row) => row.virtual);
    this.onChange();
  }

  /** Takes the rows' heights from their names, which may wrap. */
  measure() {
    this.height = this.scroller.clientHeight;
    this.canvas.style.height = `${this.height}px`;
    this.width = this.canvas.getBoundingClientRect().width;
    this.axisHeight = select("#corner", HTMLElement).offsetHeight;
    const origin = select("#gutter", HTMLElement).getBoundingClientRect().top;
    this.rows.forEach((row, i) => {
      const box = this.names[i].getBoundingClientRect();
      row.top = box.top - origin;
      row.height = box.height;
    });
  }

  /**
   * Returns where a lane begins, from the top of its row.
   * @param {number} lane
   */
  laneTop(lane) {
    return CAPTION_HEIGHT + lane * this.laneHeight;
  }

  /**
   * Returns where a row begins on the canvas.
   * @param {Row} row
   */
  rowY(row) {
    return Math.round(row.top - this.scroller.scrollTop);
  }

  /**
   * Returns the rows that meet some heights of the canvas.
   * @param {number} top
   * @param {number} bottom
   */
  rowsBetween(top, bottom) {
    const { rows } = this;
    const first = bisect(rows.length, (i) => this.rowY(rows[i]) + rows[i].height > top);
    const last = bisect(rows.length, (i) => this.rowY(rows[i]) > bottom);
    return rows.slice(first, last);
  }

  /**
   * @param {number} y
   * @returns {Row | undefined}
   */
  rowAt(y) {
    return y < this.axisHeight ? undefined : this.rowsBetween(y, y).at(0);
  }

  /**
   * Returns the bar at a point of a row. A thin one may be a few pixels off.
   * @param {Row} row
   * @param {Ruler} ruler
   * @param {{x: number, y: number}} point
   * @returns {Bar | undefined}
   */
  barAt(row, ruler, point) {
    const reach = 5;
    const depth = point.y - this.rowY(row) - CAPTION_HEIGHT;
    const isOnLane = depth % this.laneHeight <= this.barHeight + 2;
    const lane = isOnLane ? row.lanes[Math.floor(depth / this.laneHeight)] : undefined;
    /** @param {Bar} bar */
    const distance = (bar) => Math.max(0, ruler.x(bar.start) - point.x, point.x - ruler.x(bar.end));
    /** @param {Bar} bar */
    const isThin = (bar) => ruler.x(bar.end) - ruler.x(bar.start) < reach;
    const near = (lane ?? []).filter((bar) => distance(bar) <= (isThin(bar) ? reach : 0));
    const mark = near.find((bar) => bar.start === bar.end);
    return mark ?? near.sort((a, b) => distance(a) - distance(b)).at(0);
  }

  /**
   * Scrolls a row to the middle, unless it is in full view.
   * @param {Row} row
   */
  reveal(row) {
    const y = this.rowY(row);
    if (y < this.axisHeight || y + row.height > this.height) {
      this.scroller.scrollTop = row.top - (this.height + this.axisHeight - row.height) / 2;
    }
  }
}
