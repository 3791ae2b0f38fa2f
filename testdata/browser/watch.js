// Runs in each tab before the page's own script, to note its errors and texts, and time its frames.

(() => {
  const requestFrame = window.requestAnimationFrame.bind(window);
  /** @type {string[]} */
  const errors = [];
  const loaded = () => performance.getEntriesByType("resource").map((entry) => `loaded ${entry.name}`);
  const watched = {
    /** Resolves to the texts that a canvas gets in the frame that an action asks for. */
    written: async (canvas, action) => {
      const texts = [];
      const pen = canvas.getContext("2d");
      pen.fillText = (text, x, y) => {
        const { b: runsDown, e: shift } = pen.getTransform();
        const halfLetter = 5;
        const left = runsDown ? shift - halfLetter : x;
        texts.push({ text, left, right: left + (runsDown ? 2 * halfLetter : pen.measureText(text).width) });
        CanvasRenderingContext2D.prototype.fillText.call(pen, text, x, y);
      };
      action();
      await watched.settled();
      delete pen.fillText;
      return texts;
    },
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
