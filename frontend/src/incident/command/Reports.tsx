import { useState } from "react";
import type { ActionBody } from "../../api/types";
import { useIncident, useRecords } from "../../sync/hooks";
import type { Closable } from "../../ui/Dialog";
import { Chips, Toggles } from "../../ui/fields";
import { useCommand, useSettings } from "../doctrine";
import { BriefingFields, type Topic, useBriefing } from "./Briefing";
import { PhraseField } from "./PhraseField";
import { phrasesFor, sidesIn } from "./phrases";
import { ReadBackDialog } from "./ReadBack";

const BRIEF: Topic[] = ["conditions", "progress", "needs"];

export function ProgressReport({ onClose }: Closable) {
  const [command, reports, fields] = [useCommand(), useRecords("report"), useBriefing()];
  const owedInFull =
    command?.report_owed === "full" || !reports.some(({ kind }) => kind === "full");
  const [length, setLength] = useState<"full" | "brief">(owedInFull ? "full" : "brief");
  const only = length === "full" ? undefined : BRIEF;
  const said = only
    ? Object.fromEntries(only.map((topic) => [topic, fields.briefing[topic]]))
    : fields.briefing;
  return (
    <ReadBackDialog
      wide
      title="Progress report"
      submit="Record report"
      action={{ name: "command.report_progress", body: { ...said, full: !only } }}
      onClose={onClose}
    >
      <Chips
        label="Length"
        name="full"
        options={{ full: "Full", brief: "Brief" }}
        value={length}
        onChange={setLength}
      />
      <div className="columns">
        <BriefingFields {...fields} only={only} />
      </div>
    </ReadBackDialog>
  );
}

export function FollowUp({ onClose }: Closable) {
  const [phrases, sides] = [phrasesFor(useIncident().type), sidesIn(useSettings().sides)];
  const [body, setBody] = useState<ActionBody<"command.follow_up">>({});
  const set = (part: typeof body) => setBody({ ...body, ...part });
  return (
    <ReadBackDialog
      wide
      title="Follow-up report"
      submit="Record report"
      action={{ name: "command.follow_up", body }}
      missing={!Object.values(body).some(Boolean) && "Tap what has been reported."}
      onClose={onClose}
    >
      <div className="columns">
        <PhraseField
          label="Conditions"
          phrases={["all sides seen", ...phrases.conditions]}
          onChange={(conditions) => set({ conditions })}
        />
        <PhraseField
          label="Safety"
          phrases={phrases.safety}
          onChange={(safety) => set({ safety })}
        />
        <PhraseField
          single
          label="Water supply"
          phrases={phrases.water}
          onChange={(water) => set({ water })}
        />
        <PhraseField
          single
          label="Accountability is at"
          phrases={sides}
          onChange={(accountability) => set({ accountability })}
        />
        <Toggles
          single
          label="Units"
          options={{ hold: "Hold all", add: "Need more", return: "Return the rest" }}
          value={body.resources ? [body.resources] : []}
          onChange={([resources]) => set({ resources })}
        />
      </div>
    </ReadBackDialog>
  );
}
