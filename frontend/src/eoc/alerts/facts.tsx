/** What is said of an alert wherever it is shown. */
import "./alerts.css";
import { restriction } from "../../api/words";
import { useNow, useOperation } from "../../sync/hooks";
import { ExerciseTag, RestrictedTag } from "../../ui/Tags";
import { when } from "../../ui/time";
import type { Alert } from "./inForce";

const ENDINGS: Partial<Record<Alert["state"], string>> = {
  replaced: "Replaced by an update",
  cancelled: "Cancelled",
  expired: "Expired",
  all_clear: "All clear",
  withdrawn: "Left its feed",
};
const NOT_ACTUAL: Partial<Record<Alert["status"], string>> = {
  Test: "Only a test",
  Exercise: "Part of an exercise",
  Draft: "Only a draft",
  System: "A system message",
};
const NOTED: Partial<Record<Alert["kind"], string>> = {
  Cancel: "Cancels an earlier alert",
  Ack: "Acknowledges an earlier message",
  Error: "Rejects an earlier message",
};
const TONES: Partial<Record<Alert["severity"], string>> = { Extreme: "life", Severe: "caution" };

/** When it applies, or else why it does not. */
export function useTiming(): (alert: Alert) => string {
  const [{ time_zone }, now] = [useOperation(), useNow(10_000)];
  const at = (moment: string) => when(moment, now, time_zone);
  return ({ state, status, kind, begins_at, ends_at, expires_at, ended_at, ...alert }) => {
    if (state === "not_actual") return NOT_ACTUAL[status] ?? "";
    if (state === "noted") return NOTED[kind] ?? "Has no content";
    if (ended_at) return `${ENDINGS[state]} ${at(ended_at)}`;
    if (expires_at && Date.parse(expires_at) <= now) return `Expired ${at(expires_at)}`;
    if (alert.dismissed_by) return `Dismissed by ${alert.dismissed_by}`;
    if (begins_at && Date.parse(begins_at) > now)
      return `From ${at(begins_at)}${ends_at ? ` until ${at(ends_at)}` : ""}`;
    return ends_at ? `Until ${at(ends_at)}` : "No end given";
  };
}

export function AlertTags({ alert }: { alert: Alert }) {
  const { severity, status, audience, in_force } = alert;
  const { exercise } = useOperation();
  return (
    <>
      {severity !== "Unknown" && (
        <span className={`tag ${(in_force && TONES[severity]) || ""}`}>{severity}</span>
      )}
      {status === "Exercise" && <ExerciseTag />}
      {status === "Actual" && exercise && <span className="tag solid">REAL</span>}
      {status !== "Actual" && status !== "Exercise" && (
        <span className="tag solid">{status.toUpperCase()}</span>
      )}
      <RestrictedTag to={restriction({ audience, agency: null })} />
    </>
  );
}

export const shapesOf = ({ outline, points }: Alert) =>
  [outline, points].filter((each) => each !== null);
