import { backoff } from "./backoff";
import type { ClientFrame, ServerFrame } from "./frames";

/** Two missed heartbeats, and a little. */
const SILENCE_MS = 12_000;
const LONGEST_SILENCE_MS = 96_000;

export interface SocketEvents {
  opened(): void;
  received(frame: ServerFrame): void;
  lost(): void;
}

/** A websocket that reconnects for ever, and notices when it has died without closing. */
export class LiveSocket {
  private socket?: WebSocket;
  private timer?: ReturnType<typeof setTimeout>;
  private failures = 0;
  private patience = SILENCE_MS;

  constructor(
    private readonly url: string,
    private readonly protocols: string[],
    private readonly events: SocketEvents,
  ) {}

  /** Connect now. Does nothing while a connection is open or on its way. */
  connect(): void {
    if (this.socket) return;
    const socket = new WebSocket(this.url, this.protocols);
    this.socket = socket;
    this.after(SILENCE_MS, () => this.reconnect());
    socket.onopen = () => {
      this.expectTraffic();
      this.events.opened();
    };
    socket.onmessage = (message) => {
      const frame: ServerFrame = JSON.parse(message.data);
      if (frame.type === "heartbeat") this.patience = SILENCE_MS;
      if (frame.type === "heartbeat" || frame.type === "subscribed") this.failures = 0;
      this.expectTraffic();
      this.events.received(frame);
    };
    socket.onclose = () => this.reconnect();
  }

  send(frame: ClientFrame): void {
    if (this.socket?.readyState === WebSocket.OPEN) this.socket.send(JSON.stringify(frame));
  }

  reconnect(): void {
    this.close();
    this.after(backoff(this.failures++), () => this.connect());
    this.events.lost();
  }

  /** A dead socket may never report its close, so it is let go of rather than waited for. */
  close(): void {
    clearTimeout(this.timer);
    const socket = this.socket;
    this.socket = undefined;
    if (!socket) return;
    socket.onopen = socket.onmessage = socket.onclose = null;
    socket.close();
  }

  private expectTraffic(): void {
    this.after(this.patience, () => {
      // The silence may have been one large frame on a slow link, which needs longer next time.
      this.patience = Math.min(this.patience * 2, LONGEST_SILENCE_MS);
      this.reconnect();
    });
  }

  private after(ms: number, then: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(then, ms);
  }
}
