/** A crew's Mayday. It needs no picture, and its second tap outlasts whatever its first was on. */
import { Siren } from "lucide-react";
import { RedButton } from "../alarms/FirstTap";
import { raise } from "../alarms/raising";
import { usngOf } from "../map/usng";
import { useFollower, useStore, useSync } from "../sync/hooks";
import { Store } from "../sync/store";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { useLink } from "./crew";
import { here, isFresh } from "./locating";

const asking = new Store(false);

export function CrewMayday() {
  return useLink().unit && <RedButton onPress={() => asking.set(true)} />;
}

export function SecondTap() {
  const [sync, follower, { unit, label }] = [useSync(), useFollower(), useLink()];
  if (!useStore(asking)) return null;
  const name = follower.state.get().picture?.tables.unit.get(unit ?? "")?.call_sign ?? label;

  function declare() {
    const reading = here.get();
    const position =
      reading && isFresh(reading)
        ? `USNG ${usngOf(reading.spot)}, within ${Math.ceil(reading.accuracy)} m`
        : undefined;
    raise(sync, follower.id, { name: "mayday.declare", body: { position } });
    asking.set(false);
  }

  return (
    <Dialog title={`Mayday for ${name}`} onClose={() => asking.set(false)}>
      <p>Lost, trapped or down. It sounds on every screen at once. Call it on the radio too.</p>
      <Button tone="danger" icon={Siren} className="declare" onPress={declare}>
        Declare Mayday
      </Button>
    </Dialog>
  );
}
