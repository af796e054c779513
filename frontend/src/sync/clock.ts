/**
 * The server's time, whatever this device's clock says.
 *
 * Word of the time is slow by however long it took to arrive. The server refuses an answer dated
 * before its PAR, and an exit dated before its entry, so this never reads earlier than an entry
 * that has been seen.
 */
export class ServerClock {
  private earliest = 0;

  /** `error` is how far behind the server's this device's clock was, when that was last known. */
  constructor(public error?: number) {}

  now(): number {
    return Math.max(Date.now() + (this.error ?? 0), this.earliest);
  }

  /** When an action happened. Until the server has told the time, it is left for it to say. */
  timestamp(): string | undefined {
    return this.error === undefined ? undefined : new Date(this.now()).toISOString();
  }

  set(time: string): void {
    this.error = Date.parse(time) - Date.now();
  }

  /** The server's clock has already passed this time. */
  passed(time: string): void {
    // Parsing drops any fraction of a millisecond.
    this.earliest = Math.max(this.earliest, Date.parse(time) + 1);
    if (this.error !== undefined) this.error = this.now() - Date.now();
  }
}
