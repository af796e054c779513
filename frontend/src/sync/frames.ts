/** The websocket's frames, as docs/api.md describes them. */
import type { Entry, Fix } from "../api/types";

export interface Presence {
  people: { id: string; name: string; agencies: string[] }[];
  /** Open sockets, by share link. */
  links: Record<string, number>;
}

export interface PositionNews {
  positions: Fix[];
  gone: string[];
  /** These are all that there are. */
  whole: boolean;
}

export type OperationFrame = { operation: string } & (
  | { type: "entries"; entries: Entry[]; through: number }
  | { type: "subscribed"; seq: number; time: string }
  | ({ type: "presence" } & Presence)
  | ({ type: "positions" } & PositionNews)
  | { type: "reset" }
  | { type: "unsubscribed"; reason: "not-allowed" | "revoked" | "requested" }
);

export type ServerFrame =
  | OperationFrame
  | { type: "heartbeat"; time: string }
  | { type: "operations" }
  | { type: "error"; detail: string };

export type ClientFrame =
  | {
      type: "subscribe";
      operation: string;
      after: number;
      epoch: string;
      presence: boolean;
      positions_every: number;
    }
  | { type: "unsubscribe"; operation: string }
  | { type: "watch" };
