import { useNow } from "../sync/hooks";
import { minutesAndSeconds } from "./time";

/** A running clock. Only it redraws each second, and not the list that it stands in. */
export function Since({ moment, label }: { moment: string; label?: string }) {
  return (
    <time role="timer" aria-label={label}>
      {minutesAndSeconds(useNow() - Date.parse(moment))}
    </time>
  );
}

export function Until({ moment }: { moment: string }) {
  return <time role="timer">{minutesAndSeconds(Date.parse(moment) - useNow() + 999)}</time>;
}
