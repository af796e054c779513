import type { Closable } from "../../../ui/Dialog";

export function PrintDialog(_: Closable) {
  return null;
}
