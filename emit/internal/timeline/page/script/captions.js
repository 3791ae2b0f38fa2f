// What is written on a row's stops, rates and options. The pen's origin is the row's top
// left corner. A text stays within its stripe: beside it, it would seem to name other dates.

/** @import { Stripe } from "./stripes.js" */
import { colour } from "./dom.js";
import { shortened } from "./draw-names.js";
import { CAPTION_HEIGHT } from "./layout.js";

/** @typedef {Stripe & {name: string}} NamedStripe */

/**
 * @typedef {object} Caption
 * @property {Stripe} stripe
 * @property {string[]} texts The first that fits is written.
 * @property {string} ink
 */

const CAPTION_PADDING = 2;
const LETTER_HEIGHT = 11;

export class Captions {
  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {number} width
   */
  constructor(pen, width) {
    this.pen = pen;
    this.width = width;
    /** @type {Stripe[]} */
    this.taken = [];
  }

  /**
   * Returns the part of a stripe that is in view.
   * @param {Stripe} stripe
   */
  visible({ left, right }) {
    return { left: Math.max(left, 0), right: Math.min(right, this.width) };
  }

  /**
   * Tells whether some pixels were free, and takes them.
   * @param {Stripe} stripe
   */
  take(stripe) {
    const isFree = this.taken.every(({ left, right }) => right <= stripe.left || stripe.right <= left);
    if (isFree) {
      this.taken.push(stripe);
    }
    return isFree;
  }

  /**
   * Tells whether the caption had room.
   * @param {Caption} caption
   */
  write({ stripe, texts, ink }) {
    const { pen } = this;
    const { left, right } = this.visible(stripe);
    const room = right - left - 2 * CAPTION_PADDING;
    const text = room > 0 && texts.find((each) => pen.measureText(each).width <= room);
    if (!text || !this.take({ left, right: left + pen.measureText(text).width + 2 * CAPTION_PADDING })) {
      return false;
    }
    pen.fillStyle = colour(ink);
    pen.fillText(text, left + CAPTION_PADDING, CAPTION_HEIGHT / 2 + 1);
    return true;
  }

  /**
   * Writes across the stop, or down it if that shows more. Tells whether there was room.
   * @param {NamedStripe} stop
   * @param {number} depth How far down it may run.
   */
  writeStopName(stop, depth) {
    const { pen } = this;
    const { left, right } = this.visible(stop);
    if (right - left < LETTER_HEIGHT) {
      return false;
    }
    const across = shortened(pen, stop.name, right - left - 2 * CAPTION_PADDING);
    const down = shortened(pen, stop.name, depth - 2 * CAPTION_PADDING);
    if (across.length >= down.length || across === stop.name) {
      return this.write({ stripe: stop, texts: [across], ink: "named-ink" });
    }
    const middle = (left + right) / 2;
    if (!this.take({ left: middle - LETTER_HEIGHT / 2, right: middle + LETTER_HEIGHT / 2 })) {
      return false;
    }
    pen.save();
    pen.translate(Math.round(middle), 0);
    pen.rotate(Math.PI / 2);
    // The plate covers the hatching of a non-crossable stop.
    pen.fillStyle = colour("named");
    pen.fillRect(0, -LETTER_HEIGHT / 2, pen.measureText(down).width + 2 * CAPTION_PADDING, LETTER_HEIGHT);
    pen.fillStyle = colour("named-ink");
    pen.fillText(down, CAPTION_PADDING, 0);
    pen.restore();
    return true;
  }
}
