import type { Feature } from "../../../api/types";

/** As a map's label gives it, and the list under the board. */
export function searchStatus({ details }: Feature): string {
  return details.secondary_at ? "Secondary done" : details.primary_at ? "Primary done" : "";
}
