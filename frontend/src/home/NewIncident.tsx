import { useRef, useState } from "react";
import { v4 as uuid } from "uuid";
import { useLocation } from "wouter";
import { api, bodyOf } from "../api/http";
import { refetch, useAccount, useSession } from "../api/queries";
import type { Point, RecordOf } from "../api/types";
import { INCIDENT_TYPES } from "../api/words";
import { PlaceField, placeFrom } from "../map/PlaceField";
import { type Closable, FormDialog } from "../ui/Dialog";
import { Check, Chips, Select, TextField } from "../ui/fields";
import { deviceZone } from "../ui/time";
import { suggestedName } from "./naming";

export function NewIncident({ nearby, onClose }: { nearby: Point[] } & Closable) {
  const [, navigate] = useLocation();
  const demo = useSession().data?.demo;
  const agencies = useAccount().agencies.filter(({ role }) => role !== "observer");
  const [agency, setAgency] = useState(agencies[0]?.code);
  const [type, setType] = useState<RecordOf<"incident">["type"]>();
  const [[typed, setTyped], [found, setFound]] = [useState<string>(), useState("")];
  const address = typed ?? found;
  // Pressing again after an answer was lost must not open a second incident.
  const attempts = useRef(new Map<string, string>());
  const suggestion = suggestedName(type, address);

  async function open(value: (name: string) => string) {
    const body = {
      kind: "incident" as const,
      name: value("name").trim() || suggestion,
      type,
      address,
      location: await placeFrom(value, nearby[0]),
      exercise: !!value("exercise"),
      time_zone: demo ? undefined : deviceZone(),
      meta: { agency },
    };
    const key = attempts.current.get(JSON.stringify(body)) ?? uuid();
    attempts.current.set(JSON.stringify(body), key);
    const { id } = await bodyOf(
      api.POST("/api/v1/operations/", { body, params: { header: { "Idempotency-Key": key } } }),
    );
    void refetch("operations");
    navigate(`/incidents/${id}`);
  }

  return (
    <FormDialog wide title="New incident" submit="Open incident" onSubmit={open} onClose={onClose}>
      <div className="columns opening">
        <Chips label="Type" name="type" options={INCIDENT_TYPES} value={type} onChange={setType} />
        <PlaceField
          nearby={nearby}
          near={nearby[0]}
          onFound={(place) => {
            setFound(place ? place.address || place.name : "");
            setTyped(typed || undefined);
          }}
        />
        <div className="stack">
          <TextField
            label="Address or landmark (optional)"
            name="address"
            maxLength={200}
            value={address}
            onChange={(event) => setTyped(event.target.value)}
          />
          <TextField
            label="Name"
            name="name"
            maxLength={200}
            placeholder={suggestion}
            hint="Leave it blank to take the suggestion."
          />
          {agencies.length > 1 && (
            <Select
              label="Acting for"
              name="meta.agency"
              options={Object.fromEntries(agencies.map(({ code, name }) => [code, name]))}
              value={agency}
              onChange={setAgency}
            />
          )}
          {!demo && <Check name="exercise">This is an exercise</Check>}
        </div>
      </div>
    </FormDialog>
  );
}
