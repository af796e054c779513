import { useState } from "react";
import { useStore, useSync } from "../sync/hooks";
import { type AnyAction, type Envelope, isAlarm, type Letter } from "../sync/letters";
import { Store } from "../sync/store";
import { Button } from "../ui/Button";
import { when } from "../ui/time";

export const listShown = new Store(false);

/** Alarms, then those that were refused, and then those that wait. */
export function useUnsent(): Letter[] {
  const { waiting, refused } = useSync().outbox;
  return [...useStore(refused), ...useStore(waiting)]
    .filter(({ words }) => words)
    .sort((a, b) => Number(isAlarm(b)) - Number(isAlarm(a)));
}

export function Letters() {
  return (
    <ul className="items" aria-label="Not sent">
      {useUnsent().map((letter) => (
        <Row key={letter.key} letter={letter} />
      ))}
    </ul>
  );
}

function Row({ letter }: { letter: AnyAction & Envelope }) {
  const sync = useSync();
  const { key, words, refusal, body, operation } = letter;
  const [discarding, setDiscarding] = useState(false);
  const welcome = useStore(sync.connection) !== "refused";
  const at = body.meta?.occurred_at;
  const state = refusal ? "Refused" : welcome ? "Waiting to send" : "Not sent";
  return (
    <li className="letter row wrap" aria-label={words}>
      <div className="grow prose">
        <strong>{words}</strong>
        <p className="soft">
          {state}
          {at && ` · made ${when(at, sync.clock.now(), sync.zoneOf(operation))}`}
        </p>
        {refusal && <p className="refusal">{refusal}</p>}
        {discarding && <p className="refusal">It will be gone for good.</p>}
      </div>
      {discarding ? (
        <>
          <Button onPress={() => setDiscarding(false)}>Keep it</Button>
          <Button onPress={() => sync.outbox.discard(key)}>Discard it</Button>
        </>
      ) : (
        <>
          {refusal && welcome && (
            <Button onPress={() => sync.outbox.sendAgain(letter, sync.clock.timestamp())}>
              Send again
            </Button>
          )}
          <Button tone="quiet" onPress={() => setDiscarding(true)}>
            Discard
          </Button>
        </>
      )}
    </li>
  );
}

/** For the screen of someone who is no longer let in. `children` says what can be done. */
export function Stranded({ children }: { children: string }) {
  if (!useUnsent().length) return null;
  return (
    <section className="stranded card stack close" aria-label="Unsent work">
      <h2>These did not reach Command</h2>
      <p className="soft">{children}</p>
      <Letters />
    </section>
  );
}
