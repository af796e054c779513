import { useState } from "react";
import { api, bodyOf, ProblemError } from "../../api/http";
import { refetch } from "../../api/queries";
import type { Point } from "../../api/types";
import { entriesOf } from "../../api/words";
import { PlaceField, placeFrom } from "../../map/PlaceField";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { invalid } from "../../ui/Form";
import { Chips, TextField, Toggles } from "../../ui/fields";
import { confirmDone } from "../../ui/Toasts";
import { type ListedHospital, useHospitals } from "./queries";

const LEVELS = { 0: "None", 1: "I", 2: "II", 3: "III", 4: "IV", 5: "V" };
const CARE = { burn: "Burn care", pediatric: "Pediatric care", helipad: "Helipad" };

interface Props extends Closable {
  /** The one to edit. With none, one is added. */
  hospital?: ListedHospital;
  /** Where the map starts, and what a search is near. */
  near?: Point;
  onSaved?(hospital: ListedHospital): void;
}

function besideTheName(error: unknown): never {
  const taken = error instanceof ProblemError && error.problem.conflict === "name-taken";
  throw taken ? invalid("name", error.message) : error;
}

export function HospitalDialog({ hospital, near, onSaved, onClose }: Props) {
  const nearby = [...(near ? [near] : []), ...(useHospitals() ?? []).map((each) => each.location)];
  const [level, setLevel] = useState(String(hospital?.trauma_level ?? 0));
  const [care, setCare] = useState(
    entriesOf(CARE).flatMap(([key]) => (hospital?.[key] ? [key] : [])),
  );
  const [address, setAddress] = useState({ text: hospital?.address ?? "", typed: !!hospital });

  async function save(value: (name: string) => string) {
    const body = {
      name: value("name"),
      phone: value("phone"),
      address: value("address"),
      location: await placeFrom(value, nearby[0]),
      trauma_level: Number(level) || null,
      burn: care.includes("burn"),
      pediatric: care.includes("pediatric"),
      helipad: care.includes("helipad"),
    };
    // The rest is left out, in case someone else has corrected it meanwhile.
    const differs = ([field, now]: [string, unknown]) =>
      JSON.stringify(now) !== JSON.stringify(hospital?.[field as keyof ListedHospital]);
    const request = hospital
      ? api.PATCH("/api/v1/hospitals/{hospital}/", {
          params: { path: { hospital: hospital.id } },
          body: Object.fromEntries(Object.entries(body).filter(differs)),
        })
      : api.POST("/api/v1/hospitals/", { body });
    const saved = await bodyOf(request).catch(besideTheName);
    await refetch("hospitals");
    confirmDone(`${saved.name} ${hospital ? "saved" : "added"}`);
    onSaved?.(saved);
  }

  return (
    <FormDialog
      wide
      title={hospital?.name ?? "Add a hospital"}
      submit={hospital ? "Save" : "Add hospital"}
      onSubmit={save}
      onClose={onClose}
    >
      <div className="columns">
        <div className="stack">
          <TextField
            label="Name"
            name="name"
            hint="As it is said on the radio."
            defaultValue={hospital?.name}
            maxLength={120}
            required
            autoFocus={!hospital}
          />
          <TextField
            label="Emergency department's phone"
            name="phone"
            type="tel"
            defaultValue={hospital?.phone}
            maxLength={40}
          />
          <Chips
            label="Trauma level"
            name="trauma_level"
            options={LEVELS}
            value={level}
            onChange={setLevel}
          />
          <Toggles<keyof typeof CARE>
            label="It also has"
            options={CARE}
            value={care}
            onChange={setCare}
          />
        </div>
        <div className="stack">
          <PlaceField
            initial={hospital?.location}
            near={nearby[0]}
            nearby={nearby}
            onFound={(place) =>
              address.typed || setAddress({ text: place?.address ?? "", typed: false })
            }
          />
          <TextField
            label="Address"
            name="address"
            maxLength={200}
            value={address.text}
            onChange={(event) => setAddress({ text: event.target.value, typed: true })}
          />
        </div>
      </div>
    </FormDialog>
  );
}
