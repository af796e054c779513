/** What stands above every screen about work that has not reached the server. */
import "./outgoing.css";
import { RadioTower, TriangleAlert } from "lucide-react";
import { useEffect, useState } from "react";
import { useStore, useSync } from "../sync/hooks";
import { isAlarm } from "../sync/letters";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Empty } from "../ui/Status";
import { Letters, listShown, useUnsent } from "./Letters";

/** An alarm that is answered sooner than this was never in doubt. */
const DOUBT_MS = 1200;

export function Unsent() {
  const [shown, unsent] = [useStore(listShown), useUnsent()];
  return (
    <>
      <UnsentAlarm />
      <Refused />
      {shown && (
        <Dialog title="Not sent" onClose={() => listShown.set(false)}>
          {unsent.length ? <Letters /> : <Empty title="Nothing is waiting" />}
        </Dialog>
      )}
    </>
  );
}

function UnsentAlarm() {
  const [alarms, connection] = [useUnsent().filter(isAlarm), useStore(useSync().connection)];
  const letter = alarms.findLast(({ name }) => !name.startsWith("alarm.")) ?? alarms.at(-1);
  const [doubted, setDoubted] = useState<string>();
  const key = letter?.key;
  useEffect(() => {
    const timer = setTimeout(() => setDoubted(key), DOUBT_MS);
    return () => clearTimeout(timer);
  }, [key]);
  if (!letter || (connection === "open" && !letter.refusal && doubted !== key)) return null;
  const why =
    connection === "refused"
      ? "This device is no longer let in, and cannot send it."
      : "MACS cannot be reached. Keep this page open, and it will keep trying.";
  return (
    <div className="unsent-alarm row" role="alert" data-react-aria-top-layer>
      <RadioTower />
      <p>
        <strong>
          {letter.name.startsWith("alarm.") ? "ALARM" : "MAYDAY"} NOT SENT. USE THE RADIO.
        </strong>
        {letter.refusal ?? why}
      </p>
    </div>
  );
}

function Refused() {
  const refused = useStore(useSync().outbox.refused);
  const last = refused.at(-1);
  if (!last) return null;
  return (
    <div className="refused-banner row" role="alert">
      <TriangleAlert />
      <p className="grow">
        <strong className="clip">Not done: {last.words}</strong>
        <span className="clip">
          {refused.length > 1 ? `And ${refused.length - 1} more.` : last.refusal}
        </span>
      </p>
      <Button onPress={() => listShown.set(true)}>Review</Button>
    </div>
  );
}
