import { type ReactNode, useEffect, useState } from "react";
import { Leaving } from "../outgoing/leaving";
import { Unsent } from "../outgoing/Unsent";
import { SyncClient, type SyncOptions } from "./client";
import { SyncContext, useStore } from "./hooks";

interface Props {
  options: SyncOptions;
  /** Shown once the sign-in or link no longer stands. */
  refused: ReactNode;
  children: ReactNode;
}

/** The frame of every screen that is live. Unsent work stays in view, even for someone shut out. */
export function Synced({ options, refused, children }: Props) {
  const [sync] = useState(() => new SyncClient(options));
  useEffect(() => sync.start(), [sync]);
  const welcome = useStore(sync.connection) !== "refused";
  return (
    <SyncContext value={sync}>
      <div className={welcome ? "shell" : undefined}>
        <Unsent />
        {welcome ? children : refused}
      </div>
      <Leaving />
    </SyncContext>
  );
}
