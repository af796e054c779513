/** Folded, it says who and where I am. Unfolded, where to go and what is dangerous. */
import { ChevronDown, ChevronUp, TriangleAlert, X } from "lucide-react";
import { type PointerEvent, type ReactNode, useRef, useState } from "react";
import type { Feature } from "../api/types";
import { count, dotted } from "../api/words";
import { Attached } from "../incident/attachments/Attachments";
import { lineage, type Tree } from "../incident/organization/tree";
import { usePlace } from "../incident/place";
import { aviationText, pointAt } from "../map/geometry";
import { useMover, Whereabouts } from "../map/movers/Whereabouts";
import { useSymbol } from "../map/setup";
import { usngOf } from "../map/usng";
import { useOperation, useRecords, useSite, useTable } from "../sync/hooks";
import { Button } from "../ui/Button";
import { Notice } from "../ui/Status";
import { assignmentOf, Supervisor, statusOf, UnitChooser } from "./Assignment";
import { useLink, useMyUnit } from "./crew";
import { MyPosition } from "./MyPosition";
import { Navigate, Places, useNames, WayFromHere } from "./Places";
import { StatusButton } from "./reports";
import { isDestination, isHazard, spotOf } from "./ways";

const SWIPE_PIXELS = 24;

interface Props {
  tree: Tree;
  sending: boolean;
  onHazard(): void;
}

export function Sheet({ tree, sending, onHazard }: Props) {
  const [{ selected, select }, link, unit] = [usePlace(), useLink(), useMyUnit()];
  const [features, [safety], { status }] = [
    useRecords("feature"),
    useRecords("safety"),
    useOperation(),
  ];
  const [feature, mover] = [useTable("feature").get(selected ?? ""), useMover(selected)];
  const [open, setOpen] = useState(false);
  const swipe = useSwipe(setOpen);

  if (feature) return <OfFeature feature={feature} />;
  if (mover) {
    const spot = pointAt(mover.longitude, mover.latitude);
    return (
      <Selected name={mover.name}>
        <div>
          <Whereabouts mover={mover} />
          <WayFromHere to={spot} />
        </div>
        <Navigate to={spotOf(spot)} name={mover.name} />
      </Selected>
    );
  }

  const hazards = features.filter(isHazard);
  const mine = lineage(tree.boxes.get(unit?.element ?? "")).map(({ element }) => element.feature);
  const destinations = features.filter((each) => isDestination(each) || mine.includes(each.id));
  const show = (id: string) => {
    setOpen(false);
    select(id);
  };
  return (
    <>
      <button
        type="button"
        className="sheet-handle row"
        aria-expanded={open}
        onClick={() => setOpen(!open)}
        {...swipe}
      >
        <span className="grow">
          <strong className="prose">
            {unit ? assignmentOf({ unit, tree }) : "Where to go, and what is dangerous"}
          </strong>
          <span className="soft">
            {dotted(
              unit?.call_sign,
              unit && !link.unit && statusOf(unit),
              hazards.length ? `${count(hazards.length, "hazard")} on the map` : "No hazard marked",
              safety?.message && "Safety message",
            )}
          </span>
        </span>
        {open ? <ChevronDown /> : <ChevronUp />}
      </button>
      <div className="sheet-body stack close" data-open={open}>
        {unit && <Supervisor unit={unit} tree={tree} />}
        <MyPosition sending={sending} />
        <div className="unfolded stack">
          {safety?.message && <Notice>{safety.message}</Notice>}
          {!link.unit && <UnitChooser unit={unit} />}
          <Places title="Hazards" features={hazards} none="None is marked." onShow={show} />
          <Places
            title="Places to go"
            features={destinations}
            none="No staging area or helispot is marked yet."
            onShow={show}
          />
          <Site />
        </div>
      </div>
      {link.unit && unit && status === "open" && (
        <div className="sheet-actions row">
          {unit.status !== "released" && <StatusButton unit={unit} />}
          <Button icon={TriangleAlert} onPress={onHazard}>
            Report a hazard
          </Button>
        </div>
      )}
    </>
  );
}

function useSwipe(onSwipe: (up: boolean) => void) {
  const from = useRef(0);
  return {
    onPointerDown: ({ clientY }: PointerEvent) => {
      from.current = clientY;
    },
    onPointerUp: ({ clientY, pointerType }: PointerEvent) => {
      const swiped = pointerType === "touch" && Math.abs(clientY - from.current) > SWIPE_PIXELS;
      if (swiped) onSwipe(clientY < from.current);
    },
  };
}

function Site() {
  const [{ location }, [incident], { name }] = [useSite(), useRecords("incident"), useOperation()];
  return (
    <section className="row" aria-label="The scene">
      <div className="grow">
        <h2>{incident?.address || name}</h2>
        <WayFromHere to={location} />
      </div>
      <Navigate to={spotOf(location)} name="the scene" />
    </section>
  );
}

function OfFeature({ feature }: { feature: Feature }) {
  const { id, geometry, remarks, category } = feature;
  const [name, symbol, spot] = [useNames()(feature), useSymbol(category), spotOf(geometry)];
  return (
    <Selected name={name}>
      <div>
        <p className="tabular">
          {dotted(!name.includes(symbol?.name ?? "") && symbol?.name, usngOf(spot))}
        </p>
        {symbol?.aviation && <p className="tabular">{aviationText(pointAt(...spot))}</p>}
        <WayFromHere to={geometry} />
      </div>
      {remarks && <p className="prose">{remarks}</p>}
      <Attached subject={{ type: "feature", id }} />
      {!isHazard(feature) && <Navigate to={spot} name={name} />}
    </Selected>
  );
}

function Selected({ name, children }: { name: string; children: ReactNode }) {
  const { select } = usePlace();
  return (
    <section className="sheet-body selected stack close" aria-label={`Selected: ${name}`}>
      <header className="row">
        <h2 className="grow prose">{name}</h2>
        <Button tone="quiet" icon={X} aria-label="Deselect" onPress={() => select(undefined)} />
      </header>
      {children}
    </section>
  );
}
