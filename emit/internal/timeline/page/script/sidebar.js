// The side panel: what a search finds, the violations, and the jobs.

/** @import { Bar, Plan } from "./plan.js" */
import { make, select, swatch } from "./dom.js";
import { counted } from "./readout.js";

/**
 * @typedef {object} SidebarListener
 * @property {(bars: Bar[] | undefined) => void} highlight Undefined ends the search.
 * @property {(bars: Bar[]) => void} frame
 * @property {(bar: Bar) => void} visit
 */

const MOST_FOUND = 100;

/**
 * Makes a search blind to case and accents.
 * @param {string} text
 */
function folded(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/**
 * Shows a section with a heading and a list, or hides it if there is no heading.
 * @param {string} id
 * @param {string} heading
 * @param {HTMLElement[]} items
 */
function fillSection(id, heading, items) {
  select(`#${id}`, HTMLElement).hidden = !heading;
  select(`#${id} h2`, HTMLElement).textContent = heading;
  const list = select(`#${id} ul`, HTMLElement);
  list.replaceChildren();
  for (const item of items) {
    list.append(make("li", "", item));
  }
}

export class Sidebar {
  /**
   * @param {Plan} plan
   * @param {SidebarListener} listener
   */
  constructor(plan, listener) {
    this.plan = plan;
    this.listener = listener;
    this.panel = select("#side", HTMLElement);
    this.toggle = select("#toggle-side", HTMLElement);
    this.input = select("#find", HTMLInputElement);
    this.searchable = plan.shown.map((bar) => {
      return { bar, name: folded(bar.name), text: folded([bar.name, bar.job, ...bar.members].join("\n")) };
    });
    /** @type {Bar[]} */
    this.found = [];
    this.visited = -1;

    this.listViolations();
    this.listJobs();
    this.setOpen(!this.coversPlot());
    this.toggle.addEventListener("click", () => this.setOpen(this.panel.hidden));
    this.input.addEventListener("input", () => this.search());
    this.input.addEventListener("keydown", (event) => {
      if (event.key === "Enter") {
        this.visitNext(event.shiftKey ? -1 : 1);
      }
    });
  }

  /** Tells whether the screen is too narrow for the panel to lie beside the plot. */
  coversPlot() {
    return getComputedStyle(this.panel).position === "absolute";
  }

  /** @param {boolean} open */
  setOpen(open) {
    this.panel.hidden = !open;
    this.toggle.setAttribute("aria-expanded", String(open));
  }

  /**
   * @param {string} anchor
   * @param {() => void} follow
   * @param {(Node | string)[]} content
   */
  link(anchor, follow, content) {
    const link = make("a", "", ...content);
    link.href = `#${anchor}`;
    // The address alone would do nothing when it is the current one.
    link.addEventListener("click", () => {
      this.setOpen(!this.coversPlot());
      follow();
    });
    return link;
  }

  /**
   * @param {Bar} bar
   * @param {string} note
   */
  barLink(bar, note) {
    const content = [swatch(bar.paint), make("b", "", bar.name), make("small", "", note)];
    if (bar.rows.length === 0) {
      return make("div", "unlinked", ...content, make("small", "", "It lies outside this picture."));
    }
    return this.link(bar.anchor, () => this.listener.visit(bar), content);
  }

  listViolations() {
    const items = this.plan.bars.flatMap((bar) => bar.faults.map((fault) => this.barLink(bar, fault)));
    const failing = items.length > 0;
    const verdict = failing ? counted(items.length, "violation") : "No violations";
    fillSection("violations", failing ? verdict : "", items);
    this.toggle.textContent = this.plan.bars.length > 0 ? verdict : "Legend";
    this.toggle.classList.toggle("failing", failing);
  }

  listJobs() {
    const items = this.plan.jobs.map((job) => {
      return this.link("jobs", () => this.showJob(job.name), [swatch(job.paint), job.name]);
    });
    fillSection("jobs", items.length > 0 ? counted(items.length, "job") : "", items);
  }

  /** @param {string} job */
  showJob(job) {
    this.input.value = job;
    this.setFound(this.plan.shown.filter((bar) => bar.job === job));
    this.listener.frame(this.found);
  }

  /** Lists the tasks that have every word, and first those whose name is the whole text. */
  search() {
    const query = folded(this.input.value).trim();
    if (!query) {
      this.clear();
      return;
    }
    const words = query.split(/\s+/);
    const matches = this.searchable.filter(({ text }) => words.every((word) => text.includes(word)));
    /** @param {string} name */
    const rank = (name) => Number(name !== query) + Number(!name.includes(query));
    matches.sort((a, b) => rank(a.name) - rank(b.name));
    this.setFound(matches.map(({ bar }) => bar));
    this.setOpen(true);
  }

  clear() {
    this.input.value = "";
    this.found = [];
    fillSection("found", "", []);
    this.listener.highlight(undefined);
  }

  /** @param {Bar[]} bars */
  setFound(bars) {
    this.found = bars;
    this.visited = -1;
    const items = bars.slice(0, MOST_FOUND).map((bar) => {
      return this.barLink(bar, `${bar.members.join(", ")} · ${this.plan.when(bar.start)}`);
    });
    const cut = bars.length > MOST_FOUND ? `; the first ${MOST_FOUND}` : "";
    fillSection("found", `${counted(bars.length, "task")} found${cut}`, items);
    this.panel.scrollTop = 0;
    this.listener.highlight(bars);
  }

  /** @param {number} step */
  visitNext(step) {
    const count = this.found.length;
    if (count === 0) {
      return;
    }
    const next = this.visited + step;
    this.visited = next < 0 ? count - 1 : next % count;
    this.setOpen(!this.coversPlot());
    this.listener.visit(this.found[this.visited]);
  }
}
