import { useState } from "react";
import type { ActionBody } from "../../api/types";
import { capitalized, STRATEGIES } from "../../api/words";
import { useIncident } from "../../sync/hooks";
import type { Closable } from "../../ui/Dialog";
import { Chips, TextField, Toggles } from "../../ui/fields";
import { modesOf, useSettings } from "../doctrine";
import { useOrganization } from "../organization/context";
import { NameFields, OfficerField, useOfficer } from "../organization/OfficerField";
import { isOnScene } from "../organization/tree";
import { PhraseField } from "./PhraseField";
import { phrasesFor, sidesIn } from "./phrases";
import { ReadBackDialog } from "./ReadBack";

type Report = ActionBody<"command.establish">;

/** The initial radio report, in the order in which it is said. */
export function Establish({ by, onClose }: { by?: string } & Closable) {
  const [settings, phrases, { units }] = [
    useSettings(),
    phrasesFor(useIncident().type),
    useOrganization(),
  ];
  const arrived = units
    .filter(isOnScene)
    .sort((a, b) => (a.checked_in_at ?? "").localeCompare(b.checked_in_at ?? ""));
  const officer = useOfficer(by ? { typed: by } : { unit: arrived[0]?.id });
  const [report, setReport] = useState<Report>({});
  const [size, setSize] = useState<string[]>([]);
  const set = (part: Report) => setReport({ ...report, ...part });
  const sides = sidesIn(settings.sides);
  const scene = [...size, report.scene || (size.length ? "building" : "")].join(" ");
  // An officer who says what their crew is doing is with it, unless they say otherwise.
  const withCrew = report.actions === "investigating" ? "investigative" : "mobile";
  const likely =
    report.actions && !officer.isChief && modesOf(settings)[withCrew] ? withCrew : "stationary";
  const mode = report.mode ?? likely;
  const body = { ...report, ...officer.body, mode, scene, name: report.name?.trim() || undefined };

  return (
    <ReadBackDialog
      wide
      title="Establish command"
      submit="Establish command"
      action={{ name: "command.establish", body }}
      missing={!officer.name && "Choose the unit that is taking command."}
      onSuggestion={(name) => set({ name })}
      onClose={onClose}
    >
      <div className="columns">
        <div className="stack close">
          <OfficerField label="Unit on scene" {...officer.field} />
          {phrases.size.length > 0 && (
            <Toggles
              single
              label="Size"
              options={Object.fromEntries(phrases.size.map((each) => [each, capitalized(each)]))}
              value={size}
              onChange={setSize}
            />
          )}
          <PhraseField
            single
            label="Building or area"
            phrases={phrases.scene}
            onChange={(scene) => set({ scene })}
          />
          <PhraseField
            label="Conditions"
            phrases={phrases.conditions}
            onChange={(conditions) => set({ conditions })}
          />
          <PhraseField
            label="Action"
            phrases={phrases.actions}
            onChange={(actions) => set({ actions })}
          />
          {phrases.water.length > 0 && (
            <PhraseField
              single
              label="Water supply"
              phrases={phrases.water}
              onChange={(water) => set({ water })}
            />
          )}
        </div>
        <div className="stack close">
          <Toggles
            single
            label="Strategy"
            options={Object.fromEntries(
              settings.strategies.map((each) => [each, STRATEGIES[each]]),
            )}
            value={report.strategy ? [report.strategy] : []}
            onChange={([strategy]) => set({ strategy })}
          />
          <Chips
            label="Command mode"
            name="mode"
            options={modesOf(settings)}
            value={mode}
            onChange={(mode) => set({ mode })}
          />
          <PhraseField
            label="Safety"
            phrases={phrases.safety}
            onChange={(safety) => set({ safety })}
          />
          <PhraseField
            single
            label="Command is at"
            phrases={sides}
            onChange={(post) => set({ post })}
          />
          <PhraseField
            single
            label="Accountability is at"
            phrases={sides}
            onChange={(accountability) => set({ accountability })}
          />
          <TextField
            label="Command name"
            name="name"
            placeholder="The street, unless you give another"
            maxLength={100}
            value={report.name ?? ""}
            onChange={(event) => set({ name: event.target.value })}
          />
          <NameFields {...officer.field} />
        </div>
      </div>
    </ReadBackDialog>
  );
}
