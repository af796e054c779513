const LONGEST_MS = 5000;

/** Spread out, so that a thousand phones do not all return in the same instant. */
export function backoff(failures: number): number {
  return Math.min(250 * 2 ** failures, LONGEST_MS) * (0.5 + Math.random() / 2);
}

export function pause(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}
