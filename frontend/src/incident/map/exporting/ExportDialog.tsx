import type { Closable } from "../../../ui/Dialog";

export function ExportDialog(_: Closable) {
  return null;
}
