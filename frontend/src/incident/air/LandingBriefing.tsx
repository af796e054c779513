/** What is read to a pilot, from the top down. */
import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useEffect, useEffectEvent } from "react";
import { bodyOf } from "../../api/http";
import type { Feature, Schemas } from "../../api/types";
import { dotted } from "../../api/words";
import { aviationText } from "../../map/geometry";
import { useFollower, useSync, useTable } from "../../sync/hooks";
import { Dialog } from "../../ui/Dialog";
import { Notice } from "../../ui/Status";
import { Ago } from "../../ui/When";
import { CHECKS, HELICOPTERS, sizeOf } from "../map/ground/LandingSite";
import { usePlace } from "../place";
import { LandingOrder } from "./LandingOrder";
import { isSite, siteName } from "./picture";
import { headingText, rangeText } from "./words";

type Briefing = Schemas["LandingBriefing"];
const MOST_READ_OUT = 5;

export function LandingBriefing() {
  const { selected, go } = usePlace();
  const found = useTable("feature").get(selected ?? "");
  const site = found && isSite(found) ? found : undefined;
  return (
    <Dialog
      title={site ? `${siteName(site)}: pilot’s briefing` : "Pilot’s briefing"}
      onClose={() => go("helispots", selected)}
    >
      {site ? <Script site={site} /> : <p>This landing site is no longer on the map.</p>}
    </Dialog>
  );
}

/** Asked again whenever the map changes. A site that has moved is not given its old bearings. */
function useBriefing(site: Feature) {
  const [{ api }, { id }, features] = [useSync(), useFollower(), useTable("feature")];
  const params = { path: { id, site: site.id } };
  const query = useQuery({
    queryKey: ["landing briefing", id, site.id, site.geometry],
    queryFn: () =>
      bodyOf(api.GET("/api/v1/operations/{id}/landing-sites/{site}/briefing/", { params })),
    retry: false,
    networkMode: "always",
    refetchInterval: ({ state }) => (state.error ? 5000 : false),
    gcTime: 0,
  });
  const again = useEffectEvent(() => void query.refetch());
  useEffect(() => {
    if (features.size) again();
  }, [features]);
  return query;
}

function Script({ site }: { site: Feature }) {
  const [{ data, error }, facts] = [useBriefing(site), useTable("landing_site").get(site.id)];
  const position =
    site.geometry.type === "Point" ? aviationText(site.geometry) : (data?.position ?? "");
  const unchecked = Object.entries(CHECKS)
    .filter(([item]) => !site.details.checks?.some((done) => done === item))
    .map(([, words]) => words.toLowerCase());
  return (
    <div className="air-briefing stack close">
      {facts?.closed && <Notice>{dotted("CLOSED. Do not land", facts.closed_for)}</Notice>}
      {data?.caution && <Notice>{data.caution}</Notice>}
      <p className="air-position tabular">{position}</p>
      <dl>
        <Line name="Contact">{dotted(facts?.manager, facts?.frequency)}</Line>
        <Line name="Surface">
          {dotted(
            facts?.surface,
            typeof facts?.elevation === "number" &&
              `${facts.elevation.toLocaleString("en-US")} ft MSL`,
          )}
        </Line>
        <Line name="Size">
          {HELICOPTERS[sizeOf(site)]}
          {data && site.category !== "helibase" && `: ${data.pad} ft pad, ${data.circle} ft circle`}
        </Line>
        <Line name="Approach">
          {facts?.approach && `Heading ${headingText(facts.approach)} magnetic`}
        </Line>
        <Line name="Wind">
          {facts?.wind_at && (
            <>
              {facts.wind}{" "}
              <span className="soft">
                <Ago at={facts.wind_at} />
              </span>
            </>
          )}
        </Line>
        <Line name="Hazards">
          {facts?.hazards && <p>{facts.hazards}</p>}
          {data && <Hazards briefing={data} />}
          {error ? (
            <p className="air-caution">
              MACS cannot be reached, so hazards on the map may be missing here.
            </p>
          ) : (
            !data && <p className="soft">Looking at the map…</p>
          )}
        </Line>
        {data?.scene?.bearing && <Line name="Incident">{sighted(data.scene)}</Line>}
        {unchecked.length > 0 && (
          <Line name="Checks">
            <span className="air-caution">Not done: {unchecked.join(", ")}</span>
          </Line>
        )}
      </dl>
      <LandingOrder site={site} />
      <p className="soft">
        Degrees and decimal minutes, WGS 84. Bearings are magnetic, from the site.
        {data &&
          ` Variation ${Math.abs(data.declination)}° ${data.declination < 0 ? "west" : "east"} (${data.model}).`}
      </p>
    </div>
  );
}

function Line({ name, children }: { name: string; children: ReactNode }) {
  return (
    <>
      <dt>{name}</dt>
      <dd className="prose">{children || <span className="soft">Not given</span>}</dd>
    </>
  );
}

const sighted = ({ bearing, feet }: Schemas["Sighting"]) =>
  bearing ? `${headingText(bearing)}, ${rangeText(feet)}` : "At the site";

function Hazards({ briefing: { hazards, further_hazards } }: { briefing: Briefing }) {
  if (!hazards.length) return <p className="soft">None is mapped nearby.</p>;
  const rows = hazards.map((each) => (
    <li key={each.id}>
      <strong className="tabular">{sighted(each)}</strong> {each.title}
    </li>
  ));
  const more = rows.slice(MOST_READ_OUT);
  return (
    <>
      <ul aria-label="Mapped hazards">{rows.slice(0, MOST_READ_OUT)}</ul>
      {more.length > 0 && (
        <details>
          <summary className="air-caution">
            {more.length + further_hazards} more, further off
          </summary>
          <ul>{more}</ul>
        </details>
      )}
    </>
  );
}
