/** Clearing the device, which is the one thing that can lose unsent work, and so asks first. */
import { useEffect, useEffectEvent } from "react";
import { count } from "../api/words";
import { useStore, useSync } from "../sync/hooks";
import { Store } from "../sync/store";
import { FormDialog } from "../ui/Dialog";
import { Notice } from "../ui/Status";
import { reportRefusal } from "../ui/Toasts";
import { useLettersBesides } from "./elsewhere";
import { useUnsent } from "./Letters";

export interface Departure {
  /** Such as "Sign out". */
  words: string;
  /** Said before going, even if no work would be lost. */
  caution?: string;
  clear(): Promise<void>;
  to: string;
}

export const departure = new Store<Departure | undefined>(undefined);

export function Leaving() {
  const wanted = useStore(departure);
  return wanted && <Asking {...wanted} />;
}

function Asking({ words, caution, clear, to }: Departure) {
  const [{ outbox }, own] = [useSync(), useUnsent()];
  // From every locker, this one too: another tab may have left some there.
  const others = useLettersBesides("")?.map(({ value }) => value);
  const onClose = () => departure.set(undefined);
  const unsent = [...new Map([...own, ...(others ?? [])].map((each) => [each.key, each])).values()];
  const unasked = !!others && !unsent.length && !caution;

  async function leave() {
    outbox.close();
    await clear();
    outbox.discardAll();
    // A new page, so that nothing that this person saw stays in memory for the next.
    location.assign(to);
  }

  const go = useEffectEvent(() => leave().catch((error) => reportRefusal(words, error)));
  useEffect(() => {
    if (unasked) void go();
  }, [unasked]);

  if (!others || unasked) return null;
  return (
    <FormDialog
      title={`${words}?`}
      submit={unsent.length ? `Discard and ${words.toLowerCase()}` : words}
      onSubmit={leave}
      onClose={onClose}
    >
      {caution && <p>{caution}</p>}
      {unsent.length > 0 && (
        <>
          <Notice>
            {count(unsent.length, "change")} on this device did not reach MACS, and will be lost.
          </Notice>
          <ul className="items">
            {unsent.map((letter) => (
              <li key={letter.key} className="prose">
                {letter.words}
              </li>
            ))}
          </ul>
        </>
      )}
    </FormDialog>
  );
}
