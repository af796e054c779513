import "./connection.css";
import { useEffect, useState } from "react";
import { count } from "../api/words";
import { listShown } from "../outgoing/Letters";
import { useFollower, useNow, useOperation, useStore, useSync } from "../sync/hooks";
import { namesSomeone } from "../sync/letters";
import { Button } from "../ui/Button";
import { ageOf, when } from "../ui/time";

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
  const { outbox } = useSync();
  const letters = useStore(outbox.waiting);
  const [waiting, keeping] = [
    letters.length,
    useStore(outbox.keeping) && !letters.some(namesSomeone),
  ];
  const now = useNow();
  if (!useStale()) return null;
  return (
    <div className="banner caution row" role="status">
      <p className="grow">
        <strong>
          Offline since {when(currentAt, now, time_zone)}
          {waiting > 0 && `, with ${count(waiting, "change")} waiting`}.
        </strong>{" "}
        This picture is {ageOf(now - currentAt)} old.{" "}
        {waiting > 0 && !keeping ? "Keep this page open until it reconnects." : "Reconnecting…"}
      </p>
      {waiting > 0 && (
        <Button aria-label="Show what is waiting" onPress={() => listShown.set(true)}>
          Show
        </Button>
      )}
    </div>
  );
}
