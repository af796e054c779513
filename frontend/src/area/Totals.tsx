import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { count } from "../api/words";
import { covers } from "../incident/area/membership";
import { added, sum } from "../incident/medical/words";
import { type Panel, usePlace } from "../incident/place";
import { useRecords } from "../sync/hooks";
import { all, useOverseen } from "./overseen";
import { Patients } from "./Patients";
import { isCommitted, useHolders } from "./picture";
import { isEmpty, stationName, useWorked } from "./worked";

const MOST_NAMED = 3;

function some(names: string[]): string {
  const more = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** The figures that are in view whichever panel is open. */
export function Totals() {
  const [holders, { stations }] = [useHolders(), useWorked()];
  const [marks, base] = [useRecords("critical_resource"), useRecords("unit").filter(isCommitted)];
  const waiting = useRecords("request").filter(({ status }) => status === "waiting");
  const urgent = waiting.filter(({ priority }) => priority === "urgent").length;
  const plans = [...useOverseen().values()]
    .flatMap((tables) => all(tables, "demobilization"))
    .filter(({ status }) => status === "proposed").length;
  const empty = stations?.filter(isEmpty) ?? [];
  return (
    <nav className="totals row" aria-label="Totals">
      <Total
        to="requests"
        title={`${count(waiting.length, "request")} waiting`}
        wanting={urgent > 0}
      >
        {urgent ? `${urgent} urgent` : "None urgent"}
        {plans > 0 && ` · ${count(plans, "plan")} to answer`}
      </Total>
      {marks.map((mark) => {
        const held = holders
          .map(({ name, units }) => ({
            name,
            number: units.filter((each) => covers(mark, each)).length,
          }))
          .filter(({ number }) => number);
        const total = held.reduce((sum, { number }) => sum + number, 0);
        const wanted = waiting
          .filter((each) => !mark.unit && covers(mark, each))
          .reduce((sum, { outstanding }) => sum + outstanding, 0);
        const title = `${mark.name}: ${total}${wanted ? `, with ${wanted} asked for` : ""}`;
        return (
          <Total key={mark.id} to="resources" title={title} wanting={wanted > 0}>
            {some(held.map(({ name, number }) => `${name} ${number}`)) || "None committed"}
          </Total>
        );
      })}
      <PatientsTotal />
      <Total to="resources" title={`${count(base.length, "unit")} at the base`}>
        {some(base.map(({ call_sign }) => call_sign)) || "Nothing in reserve"}
      </Total>
      {!!stations?.length && (
        <Total
          to="resources"
          title={`${count(empty.length, "station")} empty`}
          wanting={empty.length > 0}
        >
          {some(empty.map(stationName)) || "Each has a unit"}
        </Total>
      )}
    </nav>
  );
}

function PatientsTotal() {
  const tallies = [...useOverseen().values()]
    .filter((tables) => all(tables, "operation")[0]?.status === "open")
    .flatMap((tables) => all(tables, "patient_tally"));
  if (!tallies.length) return null;
  const patients = count(sum(added(tallies.map(({ total }) => total))), "patient");
  const delivered = sum(added(tallies.map(({ places }) => places.hospital)));
  return (
    <Total to="map" title={`${patients}, ${delivered || "none"} in hospital`}>
      <Patients tallies={tallies} />
    </Total>
  );
}

function Total({
  to,
  title,
  wanting,
  children,
}: {
  to: Panel;
  title: string;
  wanting?: boolean;
  children: ReactNode;
}) {
  return (
    <Link href={usePlace().linkTo(to)} className={`total ${wanting ? "wanting" : ""}`}>
      <strong className="row">
        {wanting && <TriangleAlert />}
        {title}
      </strong>
      <div className="soft">{children}</div>
    </Link>
  );
}
