// The strip below the plot: all dates, how busy they are, and the part in view.

/** @import { Scene } from "./draw.js" */
import { colour, freshPen, SMALL_FONT, select } from "./dom.js";
import { axisTicks } from "./ticks.js";
import { clamp } from "./view.js";

export class Overview {
  /** @param {Scene} scene */
  constructor(scene) {
    this.plan = scene.plan;
    this.view = scene.view;
    this.canvas = select("#overview", HTMLCanvasElement);
    /** What does not change with the view. */
    this.backdrop = document.createElement("canvas");
    this.width = 0;
    this.height = 0;
    this.canvas.addEventListener("pointerdown", (event) => {
      this.canvas.setPointerCapture(event.pointerId);
      this.centreOn(event.offsetX);
    });
    this.canvas.addEventListener("pointermove", (event) => {
      if (this.canvas.hasPointerCapture(event.pointerId)) {
        this.centreOn(event.offsetX);
      }
    });
  }

  get perDate() {
    return this.width / (this.plan.dates.to - this.plan.dates.from);
  }

  /** @param {number} date */
  x(date) {
    return (date - this.plan.dates.from) * this.perDate;
  }

  /** @param {number} x */
  centreOn(x) {
    const date = this.plan.dates.from + x / this.perDate;
    this.view.set(date - this.view.span / 2, this.view.span);
  }

  /** Returns, for each column of pixels, how many machines the bars hold there. */
  load() {
    const load = new Array(this.width).fill(0);
    for (const bar of this.plan.shown) {
      const left = clamp(this.x(bar.start), 0, this.width);
      const right = clamp(this.x(bar.end), 0, this.width);
      for (let x = Math.floor(left); x < right; x++) {
        load[x] += bar.rows.length * (Math.min(right, x + 1) - Math.max(left, x));
      }
    }
    return load;
  }

  measure() {
    this.width = this.canvas.clientWidth;
    this.height = this.canvas.clientHeight;
    const pen = freshPen(this.backdrop, this.width, this.height);
    const load = this.load();
    const tallest = (this.height - 15) / Math.max(1, ...load);
    pen.fillStyle = colour("rule");
    load.forEach((held, x) => {
      pen.fillRect(x, this.height, 1, -Math.ceil(held * tallest));
    });

    const { coarse, fine } = axisTicks(this.plan.clock, this.plan.dates, this.perDate);
    pen.font = SMALL_FONT;
    pen.fillStyle = colour("quiet");
    const ticks = coarse.length > 3 ? coarse : fine;
    for (const tick of ticks.filter(({ date }) => date >= this.plan.dates.from)) {
      pen.fillRect(Math.round(this.x(tick.date)), 0, 1, 12);
      pen.fillText(tick.text, this.x(tick.date) + 4, 8);
    }
    pen.fillStyle = colour("wrong");
    for (const bar of this.plan.shown.filter(({ faults }) => faults.length > 0)) {
      pen.fillRect(this.x(bar.start) - 1, 15, 3, this.height);
    }
  }

  draw() {
    const pen = freshPen(this.canvas, this.width, this.height);
    pen.drawImage(this.backdrop, 0, 0, this.width, this.height);
    const left = this.x(this.view.from);
    const width = Math.max(2, this.view.span * this.perDate);
    pen.fillStyle = colour("accent");
    pen.strokeStyle = colour("accent");
    pen.globalAlpha = 0.12;
    pen.fillRect(left, 0, width, this.height);
    pen.globalAlpha = 1;
    pen.strokeRect(left + 0.5, 0.5, width - 1, this.height - 1);
  }
}
