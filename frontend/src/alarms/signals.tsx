/** Sounding and ending emergency traffic, an evacuation or a safety stop. */
import { useState } from "react";
import type { Alarm } from "../api/types";
import { useAct, useMay } from "../incident/acting";
import { PhraseField } from "../incident/command/PhraseField";
import { useOrganization } from "../incident/organization/context";
import { isWaiting } from "../incident/organization/tree";
import { Button } from "../ui/Button";
import { type Closable, FormDialog } from "../ui/Dialog";
import { Check, Select } from "../ui/fields";
import { StillInside } from "./facts";
import { ICONS, titleOf } from "./open";
import { useRaise } from "./raising";

/** Each of these calls for a PAR. */
const SUDDEN = ["Collapse", "Flashover", "Explosion"];

const SIGNALS = {
  "alarm.emergency_traffic": {
    icon: ICONS.emergency_traffic,
    title: "Emergency traffic",
    submit: "Sound emergency traffic",
    about: "Warns every screen of a danger.",
    phrases: [...SUDDEN, "Wires down", "Water supply lost"],
  },
  "alarm.evacuate": {
    icon: ICONS.evacuation,
    title: "Evacuate",
    submit: "Order evacuation",
    about: "Orders crews out of the hazard zone, and starts a PAR.",
    phrases: ["Collapse is imminent", "Fire is overhead", "Water supply lost"],
  },
  "alarm.safety_stop": {
    icon: ICONS.safety_stop,
    title: "Safety stop",
    submit: "Stop work",
    about: "Halts work that is in extreme danger. Say what is to be done instead. Command is told.",
    phrases: ["Get off the roof", "Stay out of the collapse zone", "Shut down master streams"],
  },
};
export type SignalKind = keyof typeof SIGNALS;

/** The places that this person may sound it for. The blank one is the whole incident. */
function usePlaces(): (kind: SignalKind) => Record<string, string> {
  const [{ boxes, guards, hasSay }, may] = [useOrganization(), useMay()];
  return (kind) => {
    if (!may(kind)) return {};
    const anywhere = guards || kind !== "alarm.evacuate";
    const places = [...boxes.values()]
      .filter(({ element }) => !isWaiting(element) && (anywhere || hasSay(element)))
      .map(({ element }) => [element.id, element.name]);
    return Object.fromEntries(anywhere ? [["", "The whole incident"], ...places] : places);
  };
}

export function SignalButtons({ onChoose }: { onChoose(kind: SignalKind): void }) {
  const placesFor = usePlaces();
  const kinds = Object.keys(SIGNALS) as SignalKind[];
  return (
    <div className="chips">
      {kinds
        .filter((kind) => Object.keys(placesFor(kind)).length)
        .map((kind) => (
          <Button key={kind} icon={SIGNALS[kind].icon} onPress={() => onChoose(kind)}>
            {SIGNALS[kind].title}
          </Button>
        ))}
    </div>
  );
}

export function Signal({ kind, onClose }: { kind: SignalKind } & Closable) {
  const { title, submit, about, phrases } = SIGNALS[kind];
  const [places, raise] = [usePlaces()(kind), useRaise()];
  const [element, setElement] = useState(Object.keys(places)[0] ?? "");
  const [message, setMessage] = useState("");
  const [ticked, setTicked] = useState<boolean>();
  const hazardous_event = ticked ?? SUDDEN.some((each) => message.includes(each));

  async function sound() {
    const body = { message, element: element || null };
    raise(
      kind === "alarm.emergency_traffic"
        ? { name: kind, body: { ...body, hazardous_event } }
        : { name: kind, body },
    );
  }

  return (
    <FormDialog title={title} submit={submit} danger onSubmit={sound} onClose={onClose}>
      <p>{about}</p>
      <PhraseField
        label="Message (optional, and share links see it)"
        phrases={phrases}
        onChange={setMessage}
      />
      <Select label="Where" name="element" options={places} value={element} onChange={setElement} />
      {kind === "alarm.emergency_traffic" && (
        <Check checked={hazardous_event} onChange={(event) => setTicked(event.target.checked)}>
          A sudden hazardous event: start a PAR
        </Check>
      )}
    </FormDialog>
  );
}

export function EndSignal({ alarm, onClose }: { alarm: Alarm } & Closable) {
  const [{ submit }, title] = [useAct(), `End ${titleOf(alarm)}`];
  return (
    <FormDialog
      title={`${title}?`}
      submit="End it"
      onSubmit={() => submit(title, "alarm.end", { id: alarm.id })}
      onClose={onClose}
    >
      {alarm.kind === "evacuation" && <StillInside alarm={alarm} />}
      <p>It ends on every screen, including those that have not acknowledged it.</p>
    </FormDialog>
  );
}
