import { LocateFixed } from "lucide-react";
import { dotted } from "../api/words";
import { units } from "../map/preferences";
import { distanceText } from "../map/units";
import { usngOf } from "../map/usng";
import { useNow, useOperation, useStore, useSync } from "../sync/hooks";
import { Button } from "../ui/Button";
import { ageOf } from "../ui/time";
import { heard } from "./beacon";
import { here, isFresh, locating, startLocating } from "./locating";

const WHY_NOT = {
  on: "Finding your position…",
  pretended: "Tap the map to stand there.",
  denied: "Location is blocked. Allow it in this site's settings, then reload.",
  insecure: "A phone gives its position only to an https address. Ask Command for one.",
};

/** `sending` says whether Command is meant to be getting it. */
export function MyPosition({ sending }: { sending: boolean }) {
  const [status, reading, system] = [useStore(locating), useStore(here), useStore(units)];
  const [answered, connection] = [useStore(heard), useStore(useSync().connection)];
  const reached = connection === "down" ? false : answered;
  useNow(5000);
  const { exercise } = useOperation();
  if (!reading) {
    return (
      <div className="row">
        {status === "off" ? (
          <Button icon={LocateFixed} className="grow" onPress={startLocating}>
            {sending ? "Show and send my position" : "Show my position"}
          </Button>
        ) : (
          <p className="soft grow">{WHY_NOT[status]}</p>
        )}
        {exercise && status !== "pretended" && (
          <Button onPress={() => locating.set("pretended")}>Pretend</Button>
        )}
      </div>
    );
  }
  const sent = reached === undefined ? "" : reached ? "Command has it" : "not reaching Command";
  return (
    <section className="my-position row" aria-label="My position">
      <LocateFixed />
      <strong className="tabular">{usngOf(reading.spot)}</strong>
      {isFresh(reading) ? (
        <span className="soft grow">
          {dotted(`±${distanceText(reading.accuracy, system)}`, sending && sent)}
        </span>
      ) : (
        <span className="tag caution">NO FIX FOR {ageOf(Date.now() - reading.at)}</span>
      )}
    </section>
  );
}
