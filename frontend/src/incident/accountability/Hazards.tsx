/** The Safety Officer's panel: the safety message, and the hazards and zones on the map. */
import { Pencil, ShieldAlert, X } from "lucide-react";
import { markSeen, useSeen } from "../../alarms/open";
import type { Feature } from "../../api/types";
import { SymbolIcon } from "../../map/SymbolIcon";
import { useOperation, useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { Check, TextArea } from "../../ui/fields";
import { clock } from "../../ui/time";
import { useAct, useMay } from "../acting";
import { FeatureRow } from "../board/FeatureList";
import { useOpen } from "../dialogs";
import { useSymbols } from "../doctrine";
import { useOrganization } from "../organization/context";
import { AddStaff } from "../organization/FillPosition";
import { holderOf } from "../organization/tree";
import { usePlace } from "../place";
import { Group } from "./Group";

const OF_SAFETY: Feature["category"][] = [
  "hazard",
  "collapse_zone",
  "hot_zone",
  "warm_zone",
  "cold_zone",
];

export function Hazards() {
  const [[safety], { staff, guards, hasSay }] = [useRecords("safety"), useOrganization()];
  const [{ time_zone }, open, { act }] = [useOperation(), useOpen(), useAct()];
  const [{ drawOnMap }, symbols, mayDraw] = [usePlace(), useSymbols(), useMay()("feature.add")];
  const officer = staff.find(({ role, rank }) => role === "safety_officer" && rank === "leader");
  const features = useRecords("feature")
    .filter(({ category }) => OF_SAFETY.includes(category))
    .sort((a, b) => OF_SAFETY.indexOf(a.category) - OF_SAFETY.indexOf(b.category));
  return (
    <>
      <Group
        title="Safety message"
        note={safety?.message_at ? `Given at ${clock(safety.message_at, time_zone)}` : "None yet."}
        tools={
          guards && (
            <Button icon={Pencil} onPress={() => open(EditMessage, { message: safety?.message })}>
              {safety?.message ? "Change" : "Write"}
            </Button>
          )
        }
      >
        {safety?.message && <li className="prose message">{safety.message}</li>}
      </Group>
      <Group
        title="Safety Officer"
        note={holderOf(officer) || "None is named, so Command has the duty."}
        tools={
          !officer?.since &&
          hasSay() && (
            <Button onPress={() => open(AddStaff, { role: "safety_officer" as const })}>
              Name one
            </Button>
          )
        }
      >
        {(guards || safety?.high_risk) && (
          <li>
            <Check
              checked={!!safety?.high_risk}
              disabled={!guards}
              onChange={({ target: { checked } }) =>
                act("Mark the incident's risk", "safety.mark_high_risk", { high_risk: checked })
              }
            >
              This is a high-risk incident
            </Check>
          </li>
        )}
      </Group>
      <Group title="Hazards and zones" note={!features.length && "None is on the map."}>
        {mayDraw && (
          <li className="chips">
            {symbols
              ?.filter(({ category }) => OF_SAFETY.includes(category))
              .map(({ category, name }) => (
                <Button
                  key={category}
                  aria-label={`Mark: ${name}`}
                  onPress={() => drawOnMap(category)}
                >
                  <SymbolIcon category={category} /> {name}
                </Button>
              ))}
          </li>
        )}
      </Group>
      {features.length > 0 && (
        <ul className="card feature-list" aria-label="Marked on the map">
          {features.map((feature) => (
            <FeatureRow key={feature.id} feature={feature} />
          ))}
        </ul>
      )}
    </>
  );
}

/** Until it has been read on this screen. It stays under Safety after that. */
export function SafetyMessageBanner() {
  const [[safety], seen] = [useRecords("safety"), useSeen()];
  const version = `${safety?.id} ${safety?.message_at}`;
  if (!safety?.message || seen.includes(version)) return null;
  return (
    <div className="advice news row">
      <ShieldAlert />
      <p className="grow prose">
        <strong>Safety message: </strong>
        {safety.message}
      </p>
      <Button
        tone="quiet"
        icon={X}
        aria-label="I have read the safety message"
        onPress={() => markSeen(version)}
      />
    </div>
  );
}

function EditMessage({ message, onClose }: { message?: string } & Closable) {
  const { submit } = useAct();
  const save = (value: (name: string) => string) =>
    submit(`Safety message: ${value("message")}`, "safety.set_message", {
      message: value("message"),
    });
  return (
    <FormDialog title="Safety message" submit="Give it" onSubmit={save} onClose={onClose}>
      <TextArea
        label="Message"
        name="message"
        rows={5}
        maxLength={2000}
        defaultValue={message}
        autoFocus
        hint="Every screen shows it, share links too. Leave it blank to withdraw it."
      />
    </FormDialog>
  );
}
