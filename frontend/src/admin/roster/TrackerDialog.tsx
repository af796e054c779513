/** Sets up a unit's tracker, shows whether it is being heard, and replaces or removes it. */
import { RefreshCw, Trash2 } from "lucide-react";
import { useState } from "react";
import { api, bodyOf } from "../../api/http";
import { refetch } from "../../api/queries";
import type { Agency, Schemas } from "../../api/types";
import { Button } from "../../ui/Button";
import { type Closable, Dialog, FormDialog } from "../../ui/Dialog";
import { Form } from "../../ui/Form";
import { Chips } from "../../ui/fields";
import { confirmDone } from "../../ui/Toasts";
import { day } from "../../ui/time";
import type { RosterUnit } from "./describing";
import { TrackerSettings } from "./TrackerSettings";
import { TrackerState } from "./TrackerState";
import type { Tracker } from "./trackers";

interface Props extends Closable {
  agency: Agency;
  unit: RosterUnit;
  tracker?: Tracker;
}

export function TrackerDialog({ agency, unit, tracker, onClose }: Props) {
  const [step, setStep] = useState<"look" | "set up" | "remove">(tracker ? "look" : "set up");
  const [seenBy, setSeenBy] = useState(tracker?.seen_by ?? "viewers");
  const [settings, setSettings] = useState<Schemas["TrackerSettings"]>();
  const route = "/api/v1/agencies/{code}/units/{unit}/tracker/";
  const params = { path: { code: agency.code, unit: unit.id } };
  const title = `Tracker of ${unit.call_sign}`;
  const audiences = {
    viewers: "All agencies, and share links",
    participants: "All agencies",
    agencies: `${agency.name} only`,
  };

  async function setUp() {
    const made = await bodyOf(api.POST(route, { params, body: { seen_by: seenBy } }));
    await refetch("trackers");
    setSettings(made);
  }

  async function remove() {
    await api.DELETE(route, { params });
    await refetch("trackers");
    confirmDone(`${title} removed`);
  }

  if (settings) {
    return (
      <Dialog title={title} onClose={onClose} wide lengthy>
        <TrackerSettings settings={settings} />
        {tracker && <TrackerState tracker={tracker} />}
      </Dialog>
    );
  }
  if (step === "remove") {
    return (
      <FormDialog
        title={`Remove the tracker of ${unit.call_sign}?`}
        submit="Remove"
        onSubmit={remove}
        onClose={onClose}
      >
        <p>Its identifier stops working at once. Incidents keep the tracks that it made.</p>
      </FormDialog>
    );
  }
  if (step === "look" && tracker) {
    return (
      <Dialog title={title} onClose={onClose}>
        <TrackerState tracker={tracker} />
        <p className="soft">
          Set up {day(tracker.set_up_at)}. Seen by: {audiences[tracker.seen_by]}.
        </p>
        <div className="row wrap">
          <Button icon={RefreshCw} onPress={() => setStep("set up")}>
            Replace
          </Button>
          <Button icon={Trash2} onPress={() => setStep("remove")}>
            Remove
          </Button>
        </div>
      </Dialog>
    );
  }
  return (
    <Dialog title={title} onClose={onClose}>
      <Form
        submit={tracker ? "Replace tracker" : "Set up tracker"}
        onSubmit={setUp}
        onCancel={onClose}
      >
        <p>
          {tracker
            ? "The present identifier stops working at once, and you get a new one."
            : `A phone, tablet or router in the vehicle puts ${unit.call_sign} on the map of any incident that it is sent to. Between incidents, no position is kept.`}
        </p>
        <Chips
          label="Who on an incident sees its position"
          name="seen_by"
          options={audiences}
          value={seenBy}
          onChange={setSeenBy}
        />
      </Form>
    </Dialog>
  );
}
