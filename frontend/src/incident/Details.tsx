import { useState } from "react";
import { INCIDENT_TYPES } from "../api/words";
import { positionText } from "../map/geometry";
import { PlaceField, placeFrom } from "../map/PlaceField";
import { useIncident, useOperation } from "../sync/hooks";
import { type Closable, Dialog, FormDialog } from "../ui/Dialog";
import { Check, Select, TextArea, TextField } from "../ui/fields";
import { clock, day } from "../ui/time";
import { useAct, useMay } from "./acting";
import { useEdit } from "./editing";

export function Details({ onClose }: Closable) {
  return useMay()("incident.describe") ? (
    <Describing onClose={onClose} />
  ) : (
    <Reading onClose={onClose} />
  );
}

function Describing({ onClose }: Closable) {
  const [opened] = useState({ ...useOperation(), ...useIncident() });
  const [type, setType] = useState(opened.type);
  const [zone, setZone] = useState(opened.time_zone);
  const zones = [...new Set([opened.time_zone, "UTC", ...Intl.supportedValuesOf("timeZone")])];
  const edit = useEdit(opened);
  const { submit } = useAct();

  async function save(value: (name: string) => string) {
    const values = {
      name: value("name"),
      number: value("number"),
      address: value("address"),
      description: value("description"),
      exercise: !!value("exercise"),
      location: await placeFrom(value, opened.location),
      time_zone: zone,
      type,
    };
    return edit(values, (body) =>
      submit(`Describe ${values.name}: ${values.description}`, "incident.describe", body),
    );
  }

  return (
    <FormDialog wide title="Incident details" submit="Save" onSubmit={save} onClose={onClose}>
      <div className="columns">
        <div className="stack">
          <TextField label="Name" name="name" defaultValue={opened.name} maxLength={200} required />
          <div className="fields">
            <Select
              label="Type"
              name="type"
              options={INCIDENT_TYPES}
              value={type}
              onChange={setType}
            />
            <TextField
              label="Number"
              name="number"
              defaultValue={opened.number}
              maxLength={60}
              required
            />
          </div>
          <TextField
            label="Address or landmark"
            name="address"
            defaultValue={opened.address}
            maxLength={200}
          />
          <TextArea label="Situation" name="description" defaultValue={opened.description} />
          <Select
            label="Time zone"
            name="time_zone"
            options={Object.fromEntries(zones.map((each) => [each, each.replaceAll("_", " ")]))}
            value={zone}
            onChange={setZone}
          />
          <Check name="exercise" defaultChecked={opened.exercise}>
            This is an exercise
          </Check>
        </div>
        <PlaceField initial={opened.location} near={opened.location} operation={opened.id} />
      </div>
    </FormDialog>
  );
}

function Reading({ onClose }: Closable) {
  const { name, opened_at, time_zone } = useOperation();
  const incident = useIncident();
  const facts = {
    Type: INCIDENT_TYPES[incident.type],
    Number: incident.number,
    Address: incident.address,
    Position: positionText(incident.location),
    Opened: `${day(opened_at, time_zone)}, ${clock(opened_at, time_zone)} (${time_zone.replaceAll("_", " ")})`,
    Situation: incident.description,
  };
  return (
    <Dialog title={name} onClose={onClose}>
      <dl className="stack">
        {Object.entries(facts).map(
          ([term, fact]) =>
            fact && (
              <div key={term}>
                <dt className="soft">{term}</dt>
                <dd className="prose">{fact}</dd>
              </div>
            ),
        )}
      </dl>
    </Dialog>
  );
}
