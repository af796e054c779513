/** What is in a zone, what is nearest, and whose ground it is. */
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { bodyOf, explain } from "../../../api/http";
import type { Feature, Schemas } from "../../../api/types";
import { type Place, PlaceRow } from "../../../map/PlaceBox";
import { units } from "../../../map/preferences";
import { areaText, distanceText, type Units } from "../../../map/units";
import { useFollower, usePast, usePicture, useStore, useSync, useTable } from "../../../sync/hooks";
import { type Closable, Dialog } from "../../../ui/Dialog";
import { Loading, Notice } from "../../../ui/Status";
import { FeatureRow } from "../../board/FeatureList";
import { UnitsSwitch } from "../Measuring";
import type { Task } from "../tasks";

type Survey = Schemas["Survey"];
const MOST_LISTED = 100;

/** Asked again whenever `version` changes. */
export function useSurvey(feature: string | undefined, version: unknown) {
  const [{ api }, { id }] = [useSync(), useFollower()];
  const params = { path: { id }, query: { feature } };
  return useQuery({
    queryKey: ["survey", id, feature, version],
    queryFn: () => bodyOf(api.GET("/api/v1/operations/{id}/survey/", { params })),
    placeholderData: keepPreviousData,
    enabled: usePast() === undefined, // It knows only the present.
    retry: false,
    gcTime: 0,
  });
}

export function sizeText({ metres, square_metres }: Survey, system: Units): string {
  if (!square_metres) return metres ? `${distanceText(metres, system)} long` : "";
  return `${areaText(square_metres, system)}, ${distanceText(metres, system)} round`;
}

interface Props extends Closable {
  /** The incident as a whole, if there is none. */
  feature?: Feature;
  title: string;
  onTask(task: Task): void;
}

export function SurveyDialog({ feature, title, onTask, onClose }: Props) {
  const { data, error } = useSurvey(
    feature?.id,
    usePicture(({ through }) => through),
  );
  const system = useStore(units);

  function show(place: Place) {
    onClose();
    onTask({ kind: "find", place });
  }

  const list = (places: Place[], none: string) =>
    places.length ? (
      <ul className="places">
        {places.map((place) => (
          <PlaceRow key={JSON.stringify(place)} place={place} onChoose={show} />
        ))}
      </ul>
    ) : (
      <p className="soft">{none}</p>
    );

  return (
    <Dialog wide title={title} onClose={onClose}>
      {error ? (
        <Notice>{explain(error)}</Notice>
      ) : !data ? (
        <Loading />
      ) : (
        <div className="columns survey">
          <div className="stack">
            {data.inside && <Inside inside={data.inside} onClose={onClose} />}
            {data.inside?.layers.map(({ name, count, places }) => (
              <Part key={name} title={`${name}: ${count.toLocaleString("en-US")}`}>
                {list(places, "")}
                {count > places.length && <p className="soft">The first {places.length}.</p>}
              </Part>
            ))}
            <Part title={data.inside ? "Size, and its middle" : "Position"}>
              <dl className="notations">
                {Object.entries({
                  Size: sizeText(data, system),
                  USNG: data.position.usng,
                  Aviation: data.position.ddm,
                  Degrees: data.position.dd,
                  Seconds: data.position.dms,
                  UTM: data.position.utm,
                }).map(
                  ([term, fact]) =>
                    fact && (
                      <div key={term}>
                        <dt className="soft">{term}</dt>
                        <dd>{fact}</dd>
                      </div>
                    ),
                )}
              </dl>
            </Part>
          </div>
          <div className="stack">
            <Part title="Jurisdictions">
              <p className={data.jurisdictions.length ? "prose" : "soft"}>
                {data.jurisdictions.join(" · ") || "None is mapped here."}
              </p>
            </Part>
            <Part title="Nearest hydrants">{list(data.hydrants, "None is mapped.")}</Part>
            <Part title="Nearest hospitals">{list(data.hospitals, "None is mapped.")}</Part>
            <div className="row">
              <p className="soft grow">Distances are in a straight line.</p>
              <UnitsSwitch />
            </div>
          </div>
        </div>
      )}
    </Dialog>
  );
}

function Inside({ inside, onClose }: { inside: NonNullable<Survey["inside"]> } & Closable) {
  const [allUnits, allFeatures] = [useTable("unit"), useTable("feature")];
  const named = (ids: string[]) => ids.flatMap((id) => allUnits.get(id)?.call_sign ?? []);
  const [callSigns, entered] = [named(inside.units), named(inside.entered)];
  const features = inside.features.flatMap((id) => allFeatures.get(id) ?? []);
  return (
    <>
      {entered.length > 0 && (
        <Part title={`Crews inside: ${entered.length}`}>
          <p className="prose">{entered.join(", ")}</p>
          <p className="soft">By their passports, which do not say in which hot zone.</p>
        </Part>
      )}
      <Part title={`Units assigned: ${callSigns.length}`}>
        {callSigns.length > 0 && <p className="prose">{callSigns.join(", ")}</p>}
        <p className="soft">Those assigned to a place that lies in it, even partly.</p>
      </Part>
      <Part title={`On the map: ${features.length}`}>
        <ul className="feature-list places">
          {features.slice(0, MOST_LISTED).map((each) => (
            <FeatureRow key={each.id} feature={each} onShown={onClose} />
          ))}
        </ul>
        {features.length > MOST_LISTED && <p className="soft">The first {MOST_LISTED}.</p>}
      </Part>
    </>
  );
}

function Part({ title, children }: { title: string; children: ReactNode }) {
  return (
    <section aria-label={title}>
      <h3>{title}</h3>
      {children}
    </section>
  );
}
