// Elements and canvases. Users' text only ever becomes text nodes.

/** @import { Paint } from "./types.js" */

/**
 * Returns an element that page.html must have.
 * @template {HTMLElement} T
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T}
 */
export function select(selector, type) {
  const found = document.querySelector(selector);
  if (!(found instanceof type)) {
    throw new Error(`the page lacks ${selector}`);
  }
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) {
    element.className = className;
  }
  element.append(...children);
  return element;
}

/** @param {Paint} paint */
export function swatch(paint) {
  const sample = make("i", `sample hems-${paint.hems}`);
  sample.style.backgroundColor = paint.fill;
  sample.style.color = paint.ink;
  return sample;
}

/** @type {Map<string, string>} */
const knownColours = new Map();

/**
 * Returns a colour of style/base.css.
 * @param {string} name
 */
export function colour(name) {
  const value = knownColours.get(name) ?? getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
  knownColours.set(name, value);
  return value;
}

export const SMALL_FONT = "11px system-ui, sans-serif";
export const PLAIN_FONT = "12px system-ui, sans-serif";
export const BOLD_FONT = `bold ${PLAIN_FONT}`;

/**
 * Returns a blank canvas's pen, which counts in CSS pixels and is sharp on any screen.
 * @param {HTMLCanvasElement} canvas
 * @param {number} width
 * @param {number} height
 */
export function freshPen(canvas, width, height) {
  const pen = canvas.getContext("2d");
  if (!pen) {
    throw new Error("the browser cannot draw on a canvas");
  }
  const deviceWidth = Math.max(1, Math.round(width * devicePixelRatio));
  const deviceHeight = Math.max(1, Math.round(height * devicePixelRatio));
  if (canvas.width !== deviceWidth || canvas.height !== deviceHeight) {
    canvas.width = deviceWidth;
    canvas.height = deviceHeight;
  }
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.textBaseline = "middle";
  pen.fillStyle = colour("paper");
  pen.fillRect(0, 0, width, height);
  return pen;
}
