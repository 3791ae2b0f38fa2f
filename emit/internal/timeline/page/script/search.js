// Finds machines and tasks by words.

/** @import { Bar, Plan, Row } from "./plan.js" */

/**
 * Something that can be found, with its name and all its words.
 * @template Item
 * @typedef {{item: Item, name: string, text: string}} Entry
 */

/**
 * Makes a search blind to case and accents.
 * @param {string} text
 */
function folded(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/**
 * @template Item
 * @param {Item} item
 * @param {string[]} texts Its name first.
 * @returns {Entry<Item>}
 */
function entryOf(item, texts) {
  return { item, name: folded(texts[0]), text: folded(texts.join("\n")) };
}

/**
 * Returns the items that have every word, and first those whose name is the whole query.
 * @template Item
 * @param {Entry<Item>[]} entries
 * @param {string} query
 */
function matching(entries, query) {
  const words = query.split(/\s+/);
  const matches = entries.filter(({ text }) => words.every((word) => text.includes(word)));
  /** @param {string} name */
  const rank = (name) => Number(name !== query) + Number(!name.includes(query));
  return matches.sort((a, b) => rank(a.name) - rank(b.name)).map(({ item }) => item);
}

export class Search {
  /** @param {Plan} plan */
  constructor(plan) {
    this.rows = plan.rows.map((row) => entryOf(row, [row.name, row.id]));
    this.bars = plan.shown.map((bar) => entryOf(bar, [bar.name, bar.job, bar.family ?? "", ...bar.members]));
  }

  /**
   * @param {string} text
   * @returns {{rows: Row[], bars: Bar[]}}
   */
  find(text) {
    const query = folded(text).trim();
    return { rows: matching(this.rows, query), bars: matching(this.bars, query) };
  }
}
