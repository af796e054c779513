/** A link's end takes a crew's alarms and its Mayday with it, so it does not pass unnoticed. */
import { useEffect } from "react";
import { chime } from "../alarms/siren";
import { useNow, useOperation } from "../sync/hooks";
import { clock } from "../ui/time";
import { useLink } from "./crew";

const WARNING_MS = 3_600_000;

export function EndingSoon() {
  const [{ expires_at }, { time_zone }, now] = [useLink(), useOperation(), useNow(30_000)];
  const left = Date.parse(expires_at) - now;
  if (left > WARNING_MS) return null;
  return (
    <p className="banner caution" role="status">
      <strong>
        This link {left > 0 ? "ends" : "ended"} at {clock(expires_at, time_zone)}.
      </strong>{" "}
      Ask Command for a new one.
      <EndingChime />
    </p>
  );
}

export function EndingChime() {
  useEffect(chime, []);
  return null;
}
