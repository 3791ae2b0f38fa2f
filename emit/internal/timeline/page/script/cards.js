// The tooltip under the pointer, and the card of what is selected.

/** @import { Scene } from "./draw.js" */
/** @import { Plan } from "./plan.js" */
/** @import { Point, Spot } from "./spot.js" */
import { describeRowAt } from "./describe-date.js";
import { describeBar, describeDeadline } from "./describe-task.js";
import { select } from "./dom.js";
import { placeOf } from "./spot.js";
import { clamp } from "./view.js";

/** Between a card and the edge that it keeps within. */
const CARD_MARGIN = 4;

/**
 * @param {Plan} plan
 * @param {Spot | undefined} spot
 * @param {number} most The items of a list to give.
 * @returns {Node[]}
 */
function describeSpot(plan, spot, most) {
  if (spot?.bar) {
    return describeBar(plan, spot.bar, most);
  }
  if (spot?.deadline) {
    return describeDeadline(plan, spot.deadline, most);
  }
  return spot?.row ? describeRowAt(plan, spot.row, spot.date) : [];
}

export class Tooltip {
  /** @param {Scene} scene */
  constructor(scene) {
    this.scene = scene;
    this.element = select("#tooltip", HTMLElement);
  }

  hide() {
    this.element.hidden = true;
  }

  /**
   * A tooltip cannot scroll, so it lists only what the window has room for.
   * @param {Spot} spot
   * @param {Point} point
   */
  show(spot, point) {
    const heightOfFacts = 320;
    const heightOfItem = 40;
    const most = Math.max(1, Math.floor((innerHeight - heightOfFacts) / heightOfItem));
    const content = describeSpot(this.scene.plan, spot, most);
    this.element.replaceChildren(...content);
    this.element.hidden = content.length === 0;
    if (content.length > 0) {
      this.place(point);
    }
  }

  /**
   * Puts the tooltip below and right of the pointer, as far as there is room.
   * @param {Point} point
   */
  place(point) {
    const gap = 18;
    const plot = this.scene.layout.canvas.getBoundingClientRect();
    const { offsetWidth, offsetHeight } = this.element;
    const right = plot.left + point.x + gap;
    const x = right + offsetWidth + CARD_MARGIN <= innerWidth ? right : right - 2 * gap - offsetWidth;
    const below = plot.top + point.y + gap;
    const y = below + offsetHeight + CARD_MARGIN <= innerHeight ? below : below - 2 * gap - offsetHeight;
    this.element.style.translate = `${Math.round(Math.max(CARD_MARGIN, x))}px ${Math.round(Math.max(CARD_MARGIN, y))}px`;
  }
}

export class Card {
  /** @param {Scene} scene */
  constructor(scene) {
    this.scene = scene;
    this.element = select("#card", HTMLElement);
    this.text = select("#card-text", HTMLElement);
  }

  /** @param {Spot | undefined} spot */
  fill(spot) {
    const content = describeSpot(this.scene.plan, spot, Infinity);
    if (content.length === 0) {
      this.releaseFocus();
    }
    this.element.hidden = content.length === 0;
    this.text.replaceChildren(...content);
    this.text.scrollTop = 0;
  }

  /** The keyboard would lose its place if the focus were hidden. */
  releaseFocus() {
    if (this.element.contains(document.activeElement)) {
      this.scene.layout.canvas.focus({ preventScroll: true });
    }
  }

  /**
   * Keeps the card by its spot and within the plot, and hides it while the spot is out
   * of sight. On a phone the style sheet docks it instead.
   * @param {Spot} spot
   */
  follow(spot) {
    const { layout } = this.scene;
    const place = placeOf(this.scene, spot);
    this.element.classList.toggle("astray", !place);
    if (!place) {
      if (getComputedStyle(this.element).visibility === "hidden") {
        this.releaseFocus();
      }
      return;
    }
    const leastRoom = 120;
    const roomBelow = layout.height - place.bottom - 2 * CARD_MARGIN;
    const roomAbove = place.top - layout.headHeight - 2 * CARD_MARGIN;
    this.set("room-across", layout.scroller.clientWidth - 2 * CARD_MARGIN);
    this.set("room-down", Math.max(roomBelow, roomAbove, leastRoom));

    const { offsetWidth, offsetHeight } = this.element;
    const plotLeft = layout.scroller.clientWidth - layout.width;
    const isBelow = offsetHeight <= roomBelow || roomBelow >= roomAbove;
    const y = isBelow ? place.bottom + CARD_MARGIN : place.top - CARD_MARGIN - offsetHeight;
    this.set("x", clamp(plotLeft + place.x, 0, layout.scroller.clientWidth - offsetWidth - CARD_MARGIN));
    this.set("y", clamp(y, 0, layout.height - offsetHeight));
  }

  /**
   * @param {string} variable Of style/cards.css.
   * @param {number} pixels
   */
  set(variable, pixels) {
    this.element.style.setProperty(`--${variable}`, `${Math.round(pixels)}px`);
  }
}
