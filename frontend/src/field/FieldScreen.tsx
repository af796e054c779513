import { lazy, useEffect, useState } from "react";
import { Silence } from "../alarms/Silence";
import { keepApp } from "../device/app";
import { AlertBanner } from "../eoc/alerts/AlertBanner";
import { OfflineBanner } from "../incident/Connection";
import { MapPanel } from "../incident/MapPanel";
import { usePlace } from "../incident/place";
import type { LonLat } from "../map/geometry";
import { workerFetched } from "../map/worker";
import { KeptUnderOtherLinks } from "../outgoing/elsewhere";
import { useStore } from "../sync/hooks";
import { Recovery } from "../ui/Recovery";
import { useStayingAwake } from "./awake";
import { sharing, useBeacon } from "./beacon";
import { useLink, useMyUnit, useTree } from "./crew";
import { EndingSoon } from "./ending";
import { FieldHeader } from "./FieldHeader";
import { here, isFresh, locateIfAllowed } from "./locating";
import { ReportHazard } from "./ReportHazard";
import { ParCall } from "./reports";
import { Sheet } from "./Sheet";
import { Warnings } from "./Warnings";

// Begun at once, since it is most of what there is to load, but nothing else waits for it.
const mapCode = import("./FieldMap");
const FieldMap = lazy(() => mapCode);
// Afterwards, so that it copies what has just been loaded and fetches nothing twice.
void Promise.allSettled([mapCode, workerFetched]).then(() => keepApp("src/field/FieldApp.tsx"));

export function FieldScreen() {
  const [link, unit, tree, { select }] = [useLink(), useMyUnit(), useTree(), usePlace()];
  const [hazard, setHazard] = useState<{ spot?: LonLat }>();
  const sending = useStore(sharing) && !!link.unit && !!unit && unit.status !== "released";
  useBeacon(sending);
  useStayingAwake();
  useEffect(() => void locateIfAllowed(), []);

  function reportHazard() {
    const reading = here.get();
    select(undefined);
    setHazard({ spot: reading && isFresh(reading) ? reading.spot : undefined });
  }

  return (
    <>
      <Warnings />
      <FieldHeader tree={tree} />
      <OfflineBanner />
      <EndingSoon />
      <AlertBanner />
      <KeptUnderOtherLinks />
      {unit && <ParCall unit={unit} />}
      <main className="in-the-field">
        <MapPanel>
          <FieldMap
            tree={tree}
            sending={sending}
            placing={hazard && { ...hazard, onPlace: (spot) => setHazard({ spot }) }}
          />
        </MapPanel>
        <div className="sheet" ref={tellHeight}>
          <Recovery part="This panel">
            {hazard ? (
              <ReportHazard spot={hazard.spot} onClose={() => setHazard(undefined)} />
            ) : (
              <Sheet tree={tree} sending={sending} onHazard={reportHazard} />
            )}
          </Recovery>
        </div>
      </main>
      <Silence />
    </>
  );
}

/** For what floats just above it. */
function tellHeight(sheet: HTMLDivElement) {
  const sizes = new ResizeObserver(() =>
    document.body.style.setProperty("--sheet-height", `${sheet.offsetHeight}px`),
  );
  sizes.observe(sheet);
  return () => sizes.disconnect();
}
