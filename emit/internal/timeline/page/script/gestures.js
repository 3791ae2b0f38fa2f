// Mouse, pen and touch on the plot.

/** @import { Scene } from "./draw.js" */
/** @import { Point } from "./spot.js" */

/**
 * @typedef {object} GestureListener
 * @property {(point: Point | undefined) => void} point The pointer rests here, or nowhere.
 * @property {(point: Point, byFinger: boolean) => void} tap
 * @property {(point: Point) => void} doubleTap
 */

/** How many pixels a press may wander and still be a tap. */
const TAP_SLACK = 5;

export class Gestures {
  /**
   * @param {Scene} scene
   * @param {GestureListener} listener
   */
  constructor({ view, layout }, listener) {
    this.view = view;
    this.layout = layout;
    this.listener = listener;
    /**
     * Where each finger or button that is down was last.
     * @type {Map<number, Point>}
     */
    this.pressed = new Map();
    this.travel = 0;

    const { canvas } = layout;
    canvas.addEventListener("pointerdown", (event) => this.press(event));
    canvas.addEventListener("pointermove", (event) => this.move(event));
    canvas.addEventListener("pointerup", (event) => this.release(event));
    canvas.addEventListener("pointercancel", (event) => this.release(event));
    canvas.addEventListener("pointerleave", () => listener.point(undefined));
    canvas.addEventListener("dblclick", (event) => listener.doubleTap(this.pointOf(event)));
    canvas.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
  }

  /**
   * @param {MouseEvent} event
   * @returns {Point}
   */
  pointOf(event) {
    const box = this.layout.canvas.getBoundingClientRect();
    return { x: event.clientX - box.left, y: event.clientY - box.top };
  }

  /** @param {PointerEvent} event */
  press(event) {
    if (event.button !== 0) {
      return;
    }
    this.travel = this.pressed.size === 0 ? 0 : Infinity;
    this.pressed.set(event.pointerId, this.pointOf(event));
    this.layout.canvas.setPointerCapture(event.pointerId);
  }

  /** @param {PointerEvent} event */
  move(event) {
    const point = this.pointOf(event);
    const last = this.pressed.get(event.pointerId);
    if (!last) {
      this.listener.point(point);
      return;
    }
    const other = [...this.pressed.values()].find((pressed) => pressed !== last);
    this.pressed.set(event.pointerId, point);
    this.travel += Math.hypot(point.x - last.x, point.y - last.y);
    if (this.travel > TAP_SLACK) {
      this.layout.canvas.classList.add("dragging");
      this.listener.point(undefined);
    }
    if (other) {
      this.pinch(last, point, other);
    } else {
      this.view.pan(last.x - point.x);
      this.layout.scroller.scrollTop += last.y - point.y;
    }
  }

  /**
   * Zooms about the finger that rests, as the other one moves.
   * @param {Point} from
   * @param {Point} to
   * @param {Point} resting
   */
  pinch(from, to, resting) {
    /** @param {Point} point */
    const distance = (point) => Math.max(TAP_SLACK, Math.hypot(point.x - resting.x, point.y - resting.y));
    this.view.zoom(distance(to) / distance(from), resting.x, this.layout.rowAt(resting.y));
  }

  /** @param {PointerEvent} event */
  release(event) {
    const wasPressed = this.pressed.delete(event.pointerId);
    this.layout.canvas.classList.remove("dragging");
    if (wasPressed && event.type === "pointerup" && this.travel <= TAP_SLACK) {
      this.listener.tap(this.pointOf(event), event.pointerType === "touch");
    }
  }

  /** @param {WheelEvent} event */
  wheel(event) {
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 32;
    if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
      this.view.pan((event.deltaX || event.deltaY) * pixels);
      return;
    }
    // Browsers report a pinch on a touchpad as small turns of the wheel, with Ctrl.
    const isPinch = event.ctrlKey && Math.abs(event.deltaY) < 50;
    const pixelsToDouble = isPinch ? 70 : 240;
    const point = this.pointOf(event);
    this.view.zoom(2 ** ((-event.deltaY * pixels) / pixelsToDouble), point.x, this.layout.rowAt(point.y));
  }
}
