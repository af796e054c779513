/** Which lines from TAK this browser has not yet shown. */
import { useContext, useEffect } from "react";
import { AccountContext } from "../../api/queries";
import { useFollower, useRecords, useStore } from "../../sync/hooks";
import { remembered } from "../../sync/remembered";

/** By operation, the time of the last line that was shown. */
const readUpTo = remembered<Record<string, number>>("tak-read", {}, localStorage);

/** Those for everyone or for MACS, and not what two devices say to each other. */
export function useUnreadChat(): number {
  const read = useStore(readUpTo)[useFollower().id] ?? 0;
  const signedIn = !!useContext(AccountContext); // A share link has no panel in which to read them.
  return useRecords("tak_chat").filter(
    ({ client, to, to_names, at }) =>
      signedIn && client && (!to.length || to_names.length > to.length) && Date.parse(at) > read,
  ).length;
}

export function useReadingChat(): void {
  const { id } = useFollower();
  const last = useRecords("tak_chat").reduce((most, { at }) => Math.max(most, Date.parse(at)), 0);
  useEffect(() => {
    if (last) readUpTo.set({ ...readUpTo.get(), [id]: last });
  }, [id, last]);
}
