import { LocateFixed, TriangleAlert } from "lucide-react";
import { useNow } from "../../sync/hooks";
import { lastHeard, type Tracker } from "./trackers";

function Heard({ tracker }: { tracker: Tracker }) {
  const now = useNow(10_000);
  return (
    <>
      {tracker.fault ? <TriangleAlert /> : <LocateFixed />}
      Tracker {lastHeard(tracker, now)}
    </>
  );
}

export function TrackerTag({ tracker }: { tracker: Tracker }) {
  return (
    <span className={tracker.fault ? "tag tracker-fault" : "tag"}>
      <Heard tracker={tracker} />
      {tracker.fault && ", with a fault"}
    </span>
  );
}

export function TrackerState({ tracker }: { tracker: Tracker }) {
  const { heard_at, fault, committed } = tracker;
  const meaning = committed
    ? "The unit is on an incident, so its positions go on that map."
    : "The unit is on no incident, so no position is kept.";
  const tone = fault ? "tracker-fault" : heard_at ? "tracker-heard" : "";
  return (
    <div className={`tracker-state ${tone}`} role="status">
      <strong className="row">
        <Heard tracker={tracker} />
      </strong>
      <p>{fault ? `Its last report was of no use. ${fault}` : meaning}</p>
    </div>
  );
}
