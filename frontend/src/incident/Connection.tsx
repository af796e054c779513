import { useEffect, useState } from "react";
import { count } from "../api/words";
import { useFollower, useNow, useOperation, useStore, useSync } from "../sync/hooks";
import { roughly, when } from "../ui/time";

/** A reconnection quicker than this is not worth a warning. */
const GRACE_MS = 1500;

function useStale(): boolean {
  const live = useStore(useFollower().state).status === "live";
  const [stale, setStale] = useState(false);
  useEffect(() => {
    if (live) return setStale(false);
    const timer = setTimeout(() => setStale(true), GRACE_MS);
    return () => clearTimeout(timer);
  }, [live]);
  return stale && !live;
}

export function Connection() {
  const live = useStore(useFollower().state).status === "live";
  const stale = useStale();
  return (
    <p
      className={`connection ${live ? "live" : stale ? "stale" : ""}`}
      role="status"
      aria-label="Connection"
    >
      <span>{live ? "Live" : stale ? "Offline" : "Joining"}</span>
    </p>
  );
}

/** Says how old the picture is, for as long as it is not current. */
export function OfflineBanner() {
  const { currentAt } = useFollower();
  const { time_zone } = useOperation();
  const waiting = useStore(useSync().outbox.waiting).length;
  const now = useNow();
  if (!useStale()) return null;
  const age = now - currentAt;
  return (
    <p className="banner caution" role="status">
      <strong>
        Offline since {when(currentAt, now, time_zone)}
        {waiting > 0 && `, with ${count(waiting, "change")} waiting`}.
      </strong>{" "}
      This picture is {age < 60_000 ? `${Math.max(1, Math.round(age / 1000))} s` : roughly(age)}{" "}
      old. {waiting > 0 ? "Keep this page open until it reconnects." : "Reconnecting…"}
    </p>
  );
}
