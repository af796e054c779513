import type { RecordOf } from "../api/types";
import { INCIDENT_TYPES } from "../api/words";

/** Incidents are named for their street: "712 Mill Street, Alder Bend" gives "Mill Street flood". */
export function suggestedName(
  type: RecordOf<"incident">["type"] | undefined,
  address: string,
): string {
  const what = type && type !== "other" ? INCIDENT_TYPES[type] : "Incident";
  const street = address
    .trim()
    .replace(/^\d+[a-z]?,?\s+/i, "")
    .split(",")[0]
    ?.trim()
    .slice(0, 150);
  return street ? `${street} ${what.toLowerCase()}` : what;
}
