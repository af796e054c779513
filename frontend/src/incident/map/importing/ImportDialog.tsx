import type { Closable } from "../../../ui/Dialog";

export function ImportDialog(_: Closable) {
  return null;
}
