import { MoveRight, TrendingDown, TrendingUp } from "lucide-react";
import { useState } from "react";
import type { RecordOf } from "../../api/types";
import { useNow, useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { TextField, Toggles } from "../../ui/fields";
import { roughly } from "../../ui/time";
import { useAct } from "../acting";
import { useOpen } from "../dialogs";
import { useOrganization } from "../organization/context";
import { Topic } from "./Topic";

type Trend = Exclude<RecordOf<"situation">["trend"], "">;

const TRENDS: Record<Trend, string> = {
  worsening: "Worsening",
  holding: "Holding",
  improving: "Improving",
};
const LOOKS = {
  worsening: { Icon: TrendingUp, tone: "caution" },
  holding: { Icon: MoveRight, tone: "" },
  improving: { Icon: TrendingDown, tone: "good" },
};

export function Situation() {
  const [[situation], { hasSay }] = [useRecords("situation"), useOrganization()];
  const [open, now] = [useOpen(), useNow(10_000)];
  const { trend, size, contained = null } = situation ?? {};
  const facts = [size, contained !== null && `${contained}% contained`].filter(Boolean);
  const button = <Button onPress={() => open(ReportSituation, {})}>Report situation</Button>;
  return (
    <Topic title="Situation" button={hasSay() && button}>
      {situation && (trend || facts.length) ? (
        <p className="row wrap">
          {trend && <TrendTag trend={trend} />}
          <strong className="prose">{facts.join(" · ")}</strong>
          <span className="soft">
            Reported {roughly(now - Date.parse(situation.reported_at))} ago
          </span>
        </p>
      ) : (
        <p className="soft">
          No trend or size has been reported. An area command compares its incidents by them.
        </p>
      )}
    </Topic>
  );
}

export function TrendTag({ trend }: { trend: Trend }) {
  const { Icon, tone } = LOOKS[trend];
  return (
    <span className={`tag ${tone}`}>
      <Icon />
      {TRENDS[trend]}
    </span>
  );
}

function ReportSituation({ onClose }: Closable) {
  const [[situation], { submit }] = [useRecords("situation"), useAct()];
  const [trend, setTrend] = useState<Trend[]>(situation?.trend ? [situation.trend] : []);
  const report = (value: (name: string) => string) =>
    submit("Report the situation", "situation.report", {
      trend: trend[0],
      size: value("size"),
      contained: value("contained") ? Number(value("contained")) : null,
    });
  return (
    <FormDialog title="Report the situation" submit="Report" onSubmit={report} onClose={onClose}>
      <Toggles label="Trend" options={TRENDS} value={trend} onChange={setTrend} single />
      <div className="fields">
        <TextField
          label="Size"
          name="size"
          maxLength={80}
          defaultValue={situation?.size}
          placeholder="40 acres, or 3 floors"
        />
        <TextField
          label="Contained, per cent"
          name="contained"
          type="number"
          inputMode="numeric"
          min={0}
          max={100}
          defaultValue={situation?.contained ?? ""}
        />
      </div>
    </FormDialog>
  );
}
