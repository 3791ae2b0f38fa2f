// Runs in each tab before the page's own script, to note its errors and texts, and time its frames.

(() => {
  const requestFrame = window.requestAnimationFrame.bind(window);
  /** @type {string[]} */
  const errors = [];
  const loaded = () => performance.getEntriesByType("resource").map((entry) => `loaded ${entry.name}`);
  /** @type {WeakMap<HTMLCanvasElement, {text: string, left: number, right: number}[]>} */
  const texts = new WeakMap();
  const watched = {
    /** Returns the texts of a canvas's last frame. */
    written: (canvas) => texts.get(canvas) ?? [],
    /**
     * The milliseconds of each frame that the page asked for.
     * @type {number[]}
     */
    frames: [],
    /** The milliseconds until the first frame after loading was over. */
    painted: new Promise((resolve) => {
      addEventListener("load", () => requestFrame(() => requestFrame(() => resolve(performance.now()))));
    }),
    /** Resolves once all that is due has been drawn, to what has gone wrong so far. */
    settled: () => new Promise((resolve) => requestFrame(() => requestFrame(() => resolve([...errors, ...loaded()])))),
  };
  Object.assign(window, { watched });
  addEventListener("error", (event) => errors.push(event.message));

  // The page begins each frame by setting the transform.
  const pen = CanvasRenderingContext2D.prototype;
  const { fillText, setTransform } = pen;
  pen.setTransform = function (...matrix) {
    texts.set(this.canvas, []);
    setTransform.apply(this, matrix);
  };
  pen.fillText = function (text, x, y) {
    const { font } = this;
    const { b: isUpright, e: shift } = this.getTransform();
    const measure = () => {
      this.font = font;
      return this.measureText(text).width;
    };
    const halfLetter = 5;
    texts.get(this.canvas)?.push({
      text,
      left: isUpright ? shift - halfLetter : x,
      get right() {
        return isUpright ? shift + halfLetter : x + measure();
      },
    });
    fillText.call(this, text, x, y);
  };

  // A browser puts off layout and the filling of pixels, so both are forced to count.
  const copy = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  window.requestAnimationFrame = (draw) =>
    requestFrame((time) => {
      const began = performance.now();
      draw(time);
      document.documentElement.getBoundingClientRect();
      for (const canvas of document.querySelectorAll("canvas")) {
        copy?.drawImage(canvas, 0, 0);
        copy?.getImageData(0, 0, 1, 1);
      }
      watched.frames.push(performance.now() - began);
    });
})();
