import { useMemo } from "react";
import type { RecordOf } from "../../api/types";
import { useNow, useRecords } from "../../sync/hooks";

export type Alert = RecordOf<"alert">;

const SEVERITIES: Alert["severity"][] = ["Extreme", "Severe", "Moderate", "Minor", "Unknown"];

/** The most severe first, then the newest. They expire even on a screen that is offline. */
export function useAlertsInForce(): Alert[] {
  const [alerts, now] = [useRecords("alert"), useNow(10_000)];
  const lapsed = alerts.filter(
    ({ in_force, expires_at }) => in_force && expires_at && Date.parse(expires_at) <= now,
  );
  const lapsedIds = lapsed.map(({ id }) => id).join();
  return useMemo(
    () =>
      alerts
        .filter(({ id, in_force }) => in_force && !lapsedIds.includes(id))
        .sort(
          (a, b) =>
            SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
            Date.parse(b.sent_at) - Date.parse(a.sent_at),
        ),
    [alerts, lapsedIds],
  );
}
