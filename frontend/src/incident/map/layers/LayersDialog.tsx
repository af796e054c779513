import type { Closable } from "../../../ui/Dialog";

export function LayersDialog(_: Closable) {
  return null;
}
