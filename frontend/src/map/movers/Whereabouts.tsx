import { useSyncExternalStore } from "react";
import { useFollower, useNow, useStore, useTable } from "../../sync/hooks";
import type { Mover } from "../../sync/positions";
import { units } from "../preferences";
import { usngOf } from "../usng";
import { factsOf, isOld } from "./facts";

/** With the call sign that it has today. The screen redraws only when this one moves. */
export function useMover(id: string | undefined): Mover | undefined {
  const [{ movers }, unit] = [useFollower(), useTable("unit").get(id ?? "")];
  const mover = useSyncExternalStore(movers.subscribe, () => movers.get().get(id ?? ""));
  if (!mover || unit?.status === "released") return undefined;
  return { ...mover, name: unit?.call_sign ?? mover.name };
}

export function Whereabouts({ mover }: { mover: Mover }) {
  const [now, system] = [useNow(), useStore(units)];
  return (
    <>
      <p className="row wrap">
        <span className="tabular">{usngOf([mover.longitude, mover.latitude])}</span>
        {isOld(mover, now) && <span className="tag caution">OLD POSITION</span>}
      </p>
      <p className="soft">{factsOf(mover, now, system).join(" · ")}</p>
    </>
  );
}
