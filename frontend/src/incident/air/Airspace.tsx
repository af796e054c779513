import { Check, MapPin, Pencil, Plus, Spline, X } from "lucide-react";
import type { Feature } from "../../api/types";
import { aviationText } from "../../map/geometry";
import { useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Earlier, Item } from "../../ui/Items";
import { Menu, MenuItem } from "../../ui/Menu";
import { Empty } from "../../ui/Status";
import { useAct, useMay } from "../acting";
import { useOpen } from "../dialogs";
import { useInView, usePlace } from "../place";
import { AdviceOn, RestrictionFacts, RestrictionStatus } from "./facts";
import { useRunsTheAir } from "./picture";
import { MarkInEffect, RestrictionDialog } from "./restrictionDialogs";
import type { Restriction } from "./words";

export function Airspace() {
  const restrictions = [...useRecords("flight_restriction")].sort((a, b) => a.number - b.number);
  const outlines = useRecords("feature").filter(
    ({ id, category }) => category === "tfr" && !restrictions.some(({ feature }) => feature === id),
  );
  const [open, { drawOnMap }, mayRecord] = [useOpen(), usePlace(), useMayRecord()];
  const drawn = restrictions.filter(({ feature }) => feature);
  return (
    <>
      {mayRecord && (
        <div className="row air-tools">
          <Button icon={Plus} onPress={() => open(RestrictionDialog, {})}>
            Record a circle
          </Button>
          <Button icon={Spline} onPress={() => drawOnMap("tfr")}>
            Draw an outline
          </Button>
        </div>
      )}
      <p className="soft">
        MACS records flight restrictions and does not issue them. Ask the aviation authority (the
        FAA in the US) to issue, change or cancel one.
      </p>
      {!drawn.length && !outlines.length && (
        <Empty title="No flight restriction">
          <p>Record one when it is requested, and again when it takes effect.</p>
        </Empty>
      )}
      {outlines.map((outline) => (
        <article key={outline.id} className="card air-card" aria-label={outlineName(outline)}>
          <h3 className="prose">{outlineName(outline)}</h3>
          <Unrecorded outline={outline} />
        </article>
      ))}
      {drawn.map((each) => (
        <RestrictionCard key={each.id} restriction={each} />
      ))}
      <Earlier title="Cancelled">
        {restrictions
          .filter(({ feature }) => !feature)
          .map((each) => (
            <Item key={each.id} label={each.title}>
              <strong>{each.title}</strong>
              <RestrictionFacts restriction={each} />
            </Item>
          ))}
      </Earlier>
    </>
  );
}

const outlineName = ({ label }: Feature) => label || "New outline";

function useMayRecord(): boolean {
  const [may, runsTheAir] = [useMay(), useRunsTheAir()];
  return runsTheAir && may("restriction.record");
}

/** An outline on the map that nobody has given heights or times. */
export function Unrecorded({ outline }: { outline: Feature }) {
  const [open, mayRecord] = [useOpen(), useMayRecord()];
  return (
    <div className="row wrap">
      <p className="grow soft">It has no heights or times, so conflicts are not looked for.</p>
      {mayRecord && (
        <Button tone="primary" onPress={() => open(RestrictionDialog, { outline })}>
          Record them
        </Button>
      )}
    </div>
  );
}

function RestrictionCard({ restriction }: { restriction: Restriction }) {
  const { id, title, feature, centre, status, ended } = restriction;
  const [open, may, { act }, mayRecord] = [useOpen(), useMay(), useAct(), useMayRecord()];
  const { selected, showOnMap } = usePlace();
  const cancel = () => act(`Cancel ${title}`, "restriction.cancel", { id });
  const cancelling = ended ? "Take it off the map" : "Record it as cancelled";
  return (
    <article
      ref={useInView(selected === feature)}
      className="card air-card"
      aria-label={title}
      aria-current={selected === feature}
    >
      <header className="row">
        <h3 className="grow prose">{title}</h3>
        <RestrictionStatus restriction={restriction} />
        <Button
          tone="quiet"
          icon={MapPin}
          aria-label={`Show ${title} on the map`}
          onPress={() => showOnMap(feature ?? "")}
        />
      </header>
      <RestrictionFacts restriction={restriction} />
      {centre && <p className="soft tabular">Centre {aviationText(centre)}</p>}
      <AdviceOn subject={feature} />
      {mayRecord ? (
        <footer className="row wrap">
          {status === "requested" && !ended && (
            <Button icon={Check} onPress={() => open(MarkInEffect, { restriction })}>
              It has been issued
            </Button>
          )}
          <Button icon={Pencil} onPress={() => open(RestrictionDialog, { restriction })}>
            Change
          </Button>
          <Menu label={`More for ${title}`}>
            <MenuItem icon={X} onAction={cancel}>
              {cancelling}
            </MenuItem>
          </Menu>
        </footer>
      ) : (
        may("incident.reopen") &&
        may("restriction.cancel") &&
        !may("restriction.amend") && (
          <footer className="row">
            <Button onPress={cancel}>{cancelling}</Button>
          </footer>
        )
      )}
    </article>
  );
}
