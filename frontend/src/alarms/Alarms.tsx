/** What stands above every screen: each open alarm, of any incident that this person is part of. */
import "./alarms.css";
import { useQuery } from "@tanstack/react-query";
import { useSyncExternalStore } from "react";
import { api, bodyOf } from "../api/http";
import { Within } from "../incident/Within";
import { useFollowing, useStore, useSync } from "../sync/hooks";
import { Recovery } from "../ui/Recovery";
import { Bars } from "./Bars";
import { Silence } from "./Silence";
import { Takeover } from "./Takeover";

/** The socket says when to look again. This is for the time when it cannot connect. */
const LOOK_AGAIN_MS = 20_000;

export function useAlarmedOperations(): string[] {
  const down = useStore(useSync().connection) === "down";
  const { data = [] } = useQuery({
    queryKey: ["alarms"],
    queryFn: () => bodyOf(api.GET("/api/v1/alarms/")),
    refetchInterval: down && LOOK_AGAIN_MS,
    refetchIntervalInBackground: true,
  });
  return data.map(({ operation }) => operation);
}

/** `under` is the path that these incidents' screens are under. */
export function Alarms({ operations, under }: { operations: string[]; under: string }) {
  return (
    <>
      {[...new Set(operations)].sort().map((id) => (
        <Recovery key={id} part="An alarm">
          <OfOperation id={id} base={`${under}/${id}`} />
        </Recovery>
      ))}
      <Silence />
    </>
  );
}

function OfOperation({ id, base }: { id: string; base: string }) {
  const follower = useFollowing(id);
  const alarmed = useSyncExternalStore(follower.state.subscribe, () => {
    const { status, picture } = follower.state.get();
    const alarms =
      picture && !picture.partial && status !== "loading" ? picture.tables.alarm.values() : [];
    return [...alarms].some(({ ended_at }) => !ended_at);
  });
  if (!alarmed) return null;
  return (
    <Within follower={follower} base={base}>
      <Bars />
      <Takeover />
    </Within>
  );
}
