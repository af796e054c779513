import "./layers.css";
import { FileImage, FileText, TriangleAlert } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { day } from "../../../ui/time";
import { CONSTRUCTIONS, fileSize, many, type Plan, SPRINKLERS, STANDPIPES } from "./words";

/** Rows with nothing to say are left out. */
export function Facts({ rows }: { rows: [string, ReactNode][] }) {
  const said = rows.filter(([, value]) => value);
  if (!said.length) return null;
  return (
    <dl className="layer-facts">
      {said.map(([name, value]) => (
        <Fragment key={name}>
          <dt>{name}</dt>
          <dd className="prose">{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}

export function Hazards({ plan: { hazards } }: { plan: Plan }) {
  if (!hazards) return null;
  return (
    <div className="notice plan-hazards">
      <TriangleAlert aria-label="Hazards" aria-hidden={false} />
      <ul className="grow">
        {[...new Set(hazards.split("\n").filter(Boolean))].map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
    </div>
  );
}

export function FileLink({ plan, file }: { plan: Plan; file: Plan["attachments"][number] }) {
  const href = `/api/v1/preplans/${plan.id}/attachments/${file.id}/`;
  return (
    <a className="button plan-file" href={href} target="_blank" rel="noreferrer">
      {file.media_type === "application/pdf" ? <FileText /> : <FileImage />}
      <span className="clip">{file.name}</span>
      <span className="soft">{fileSize(file.size)}</span>
    </a>
  );
}

/** In the order in which a first officer needs them. */
export function PlanFacts({ plan }: { plan: Plan }) {
  const { floors, basements, construction, sprinklers, standpipes, contacts, attachments } = plan;
  const levels = [
    floors && many(floors, "floor"),
    basements === 0 ? "no basement" : basements && many(basements, "basement"),
  ];
  const people = contacts.map(({ name, role, phone }) => (
    <span key={name + role + phone} className="plan-contact">
      {[name, role].filter(Boolean).join(", ")}{" "}
      {phone && <a href={`tel:${dialled(phone)}`}>{phone}</a>}
    </span>
  ));
  return (
    <>
      <Hazards plan={plan} />
      <Facts
        rows={[
          ["Occupancy", plan.occupancy],
          ["Construction", construction && CONSTRUCTIONS[construction]],
          ["Height", levels.filter(Boolean).join(", ")],
          ["Roof", plan.roof],
          ["Sprinklers", sprinklers && SPRINKLERS[sprinklers]],
          ["Standpipes", standpipes && STANDPIPES[standpipes]],
          ["FDC", plan.fdc],
          ["Water supply", plan.water_supply],
          ["Utilities", plan.utilities],
          ["Key box", plan.key_box],
          ["Contacts", people.length > 0 && people],
          ["Notes", plan.notes],
        ]}
      />
      {attachments.length > 0 && (
        <div className="row wrap">
          {attachments.map((file) => (
            <FileLink key={file.id} plan={plan} file={file} />
          ))}
        </div>
      )}
      <p className="soft">
        Last changed {day(plan.updated_at)} by {plan.updated_by}.
      </p>
    </>
  );
}

/** Without any extension, whose digits would otherwise be dialled as part of the number. */
function dialled(phone: string): string {
  return (/\+?[\d(][\d\s().-]*/.exec(phone)?.[0] ?? "").replace(/[^\d+]/g, "");
}
