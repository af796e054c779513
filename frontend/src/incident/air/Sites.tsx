import { MapPin, Pencil, Plus, Radio } from "lucide-react";
import { Link } from "wouter";
import type { Feature } from "../../api/types";
import { dotted, restriction } from "../../api/words";
import { SymbolIcon } from "../../map/SymbolIcon";
import { usePast, useTable } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Menu, MenuItem } from "../../ui/Menu";
import { Empty } from "../../ui/Status";
import { RestrictedTag } from "../../ui/Tags";
import { useAct, useMay } from "../acting";
import { useOpen } from "../dialogs";
import { CHECKS, HELICOPTERS, LandingSite, sizeOf } from "../map/ground/LandingSite";
import { useInView, usePlace } from "../place";
import { AdviceOn } from "./facts";
import { LandingOrder } from "./LandingOrder";
import { siteName, useRunsTheAir, useSites } from "./picture";
import { CloseSite, DescribeSite } from "./siteDialogs";
import { headingText } from "./words";

const KINDS = { helispot: "Helispot", landing_zone: "Landing zone", helibase: "Helibase" };

export function Sites() {
  const [sites, { drawOnMap }] = [useSites(), usePlace()];
  return (
    <>
      {useMay()("feature.add") && (
        <Menu label="Place a site" trigger={<Button icon={Plus}>Place a site</Button>}>
          {Object.entries(KINDS).map(([category, words]) => (
            <MenuItem key={category} onAction={() => drawOnMap(category)}>
              {words}
            </MenuItem>
          ))}
        </Menu>
      )}
      {!sites.length && (
        <Empty title="No landing sites yet">
          <p>Each helispot, landing zone and helibase on the map shows here, with its briefing.</p>
        </Empty>
      )}
      {sites.map((site) => (
        <SiteCard key={site.id} site={site} />
      ))}
    </>
  );
}

export function SiteStatus({ site }: { site: Feature }) {
  const closed = useTable("landing_site").get(site.id)?.closed;
  return <span className={closed ? "tag caution" : "tag good"}>{closed ? "CLOSED" : "Open"}</span>;
}

export function BriefingLink({ site }: { site: Feature }) {
  const { linkTo } = usePlace();
  if (usePast() !== undefined) return null; // Its bearings would be to today's hazards.
  return (
    <Link href={linkTo("landing", site.id)} className="button">
      <Radio />
      Pilot’s briefing
    </Link>
  );
}

function SiteCard({ site }: { site: Feature }) {
  const [{ id, details }, name] = [site, siteName(site)];
  const facts = useTable("landing_site").get(id);
  const [open, may, { act }, runsTheAir] = [useOpen(), useMay(), useAct(), useRunsTheAir()];
  const { selected, showOnMap } = usePlace();
  const told = dotted(
    facts?.surface,
    facts?.approach && `Approach ${headingText(facts.approach)} magnetic`,
  );
  return (
    <article
      ref={useInView(selected === id)}
      className="card air-card"
      aria-label={name}
      aria-current={selected === id}
    >
      <header className="row">
        <SymbolIcon category={site.category} />
        <div className="grow prose">
          <h3>
            {name} <RestrictedTag to={restriction(site)} />
          </h3>
          <p className="soft">
            {dotted(facts?.manager || "No manager", facts?.frequency || "no frequency")}
          </p>
        </div>
        <SiteStatus site={site} />
        <Button
          tone="quiet"
          icon={MapPin}
          aria-label={`Show ${name} on the map`}
          onPress={() => showOnMap(id)}
        />
      </header>
      {facts?.closed_for && <p className="prose air-caution">Closed: {facts.closed_for}</p>}
      {told && <p className="prose">{told}</p>}
      {facts?.hazards && <p className="prose">Hazards: {facts.hazards}</p>}
      <AdviceOn subject={id} />
      <LandingOrder site={site} />
      <details className="air-checks">
        <summary className="soft">
          Sized for {HELICOPTERS[sizeOf(site)]} · {details.checks?.length ?? 0} of{" "}
          {Object.keys(CHECKS).length} checks done
        </summary>
        <div className="stack close">
          <LandingSite site={site} />
        </div>
      </details>
      <footer className="row wrap">
        <BriefingLink site={site} />
        {may("landing_site.describe") && (
          <Button icon={Pencil} onPress={() => open(DescribeSite, { site })}>
            Details
          </Button>
        )}
        {may("landing_site.close") && !facts?.closed && (
          <Button onPress={() => open(CloseSite, { site })}>Close it</Button>
        )}
        {facts?.closed && may("landing_site.open", runsTheAir ? undefined : site) && (
          <Button onPress={() => act(`Open ${name}`, "landing_site.open", { id })}>Open it</Button>
        )}
      </footer>
    </article>
  );
}
