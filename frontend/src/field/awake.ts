/** A page hears no alarm and sends no position while the screen is off, so it is kept on. */
import { useEffect } from "react";
import { useStore } from "../sync/hooks";
import { remembered } from "../sync/remembered";

export const canStayAwake = "wakeLock" in navigator;
export const awake = remembered("awake", true, localStorage);

export function useStayingAwake(): void {
  const wanted = useStore(awake) && canStayAwake;
  useEffect(() => {
    if (!wanted) return;
    let lock: Promise<WakeLockSentinel | undefined> | undefined;
    // The browser takes it back whenever the page is hidden, and refuses it on a low battery.
    const ask = () => {
      if (!document.hidden) lock = navigator.wakeLock.request("screen").catch(() => undefined);
    };
    ask();
    document.addEventListener("visibilitychange", ask);
    return () => {
      document.removeEventListener("visibilitychange", ask);
      void lock?.then((held) => held?.release());
    };
  }, [wanted]);
}
