import {
  Biohazard,
  Droplets,
  HeartPulse,
  House,
  type LucideIcon,
  RadioTower,
  Route,
  Shield,
  Zap,
} from "lucide-react";
import { useState } from "react";
import type { RecordOf } from "../api/types";
import { useAct, useMay } from "../incident/acting";
import { useOpen } from "../incident/dialogs";
import { Topic } from "../incident/requests/Topic";
import { useRecords } from "../sync/hooks";
import { type Closable, FormDialog } from "../ui/Dialog";
import { Chips, TextArea } from "../ui/fields";
import { Ago } from "../ui/When";

type Lifeline = RecordOf<"lifeline">;

const ICONS: Record<Lifeline["name"], LucideIcon> = {
  safety: Shield,
  food: House,
  health: HeartPulse,
  energy: Zap,
  communications: RadioTower,
  transportation: Route,
  hazardous_materials: Biohazard,
  water: Droplets,
};
const IMPACTS: Record<Lifeline["impact"], string> = {
  minimal: "Minimal",
  moderate: "Moderate",
  significant: "Significant",
  administrative: "Administrative",
  unknown: "Unknown",
};

export function Lifelines() {
  return (
    <Topic title="Community lifelines">
      <LifelineTiles inFull />
    </Topic>
  );
}

export function LifelineTiles({ inFull }: { inFull?: boolean }) {
  const [lifelines, may, open] = [useRecords("lifeline"), useMay(), useOpen()];
  return (
    <ul className={inFull ? "lifelines in-full" : "lifelines"} aria-label="Lifelines">
      {lifelines.map((lifeline) => {
        const { id, name, title, impact, summary, reported_at, reported_by } = lifeline;
        const Icon = ICONS[name];
        return (
          <li key={id}>
            <button
              type="button"
              className="lifeline"
              data-impact={impact}
              disabled={!may("lifeline.report")}
              onClick={() => open(Report, { lifeline })}
            >
              <Icon />
              <span className="lifeline-name">{title}</span>
              <strong>
                {IMPACTS[impact]}
                {impact !== "administrative" && <span className="lifeline-unit"> impact</span>}
              </strong>
              {inFull && reported_at && (
                <span className="lifeline-more prose">
                  {summary}
                  <span className="soft">
                    {reported_by}, <Ago at={reported_at} />
                  </span>
                </span>
              )}
            </button>
          </li>
        );
      })}
    </ul>
  );
}

function Report({ lifeline, onClose }: { lifeline: Lifeline } & Closable) {
  const [[impact, setImpact], { submit }] = [useState(lifeline.impact), useAct()];
  const { name, title, summary } = lifeline;
  const meta = { was: { impact: lifeline.impact, summary } };
  const report = (value: (name: string) => string) =>
    submit(`${title}: ${value("summary")}`, "lifeline.report", {
      name,
      impact,
      summary: value("summary"),
      meta,
    });
  return (
    <FormDialog lengthy title={title} submit="Report" onSubmit={report} onClose={onClose}>
      <Chips label="Impact" name="impact" options={IMPACTS} value={impact} onChange={setImpact} />
      <TextArea
        label="What is affected, and what is being done"
        name="summary"
        maxLength={1000}
        defaultValue={summary}
      />
    </FormDialog>
  );
}
