const BOUNCE_MS = 400;
const BOUNCE_PIXELS = 24;

/**
 * A gloved finger often lands twice. If the first tap made its button go away, the second would
 * press whatever has taken its place, such as an Undo. That tap is dropped.
 */
export function ignoreStrayTaps(): void {
  let last: { button: Element; tap: MouseEvent } | undefined;
  let stray = false;

  function notice(event: MouseEvent) {
    if (event.type === "pointerdown") {
      stray =
        !!last &&
        !last.button.isConnected &&
        event.timeStamp - last.tap.timeStamp < BOUNCE_MS &&
        Math.hypot(event.x - last.tap.x, event.y - last.tap.y) < BOUNCE_PIXELS;
    }
    // A click with no `detail` is the keyboard's.
    if (event.type === "click" && !event.detail) return;
    if (stray) {
      event.stopPropagation();
      event.preventDefault();
    } else if (event.type === "pointerup") {
      const button = event.target instanceof Element && event.target.closest("button");
      last = button ? { button, tap: event } : undefined;
    }
  }

  for (const type of ["pointerdown", "pointerup", "click"] as const) {
    addEventListener(type, notice, { capture: true });
  }
}
