import { Plus } from "lucide-react";
import { useState } from "react";
import type { Feature, RecordOf } from "../api/types";
import { count, dotted } from "../api/words";
import { useAct, useMay } from "../incident/acting";
import { useOpen } from "../incident/dialogs";
import { useEdit } from "../incident/editing";
import { Topic } from "../incident/requests/Topic";
import { PlaceField, placeFrom } from "../map/PlaceField";
import { useOperation } from "../sync/hooks";
import { Button } from "../ui/Button";
import { type Closable, FormDialog } from "../ui/Dialog";
import { Check, Chips, TextField } from "../ui/fields";
import { Item, Items } from "../ui/Items";
import { Menu, MenuItem } from "../ui/Menu";
import { Ago } from "../ui/When";
import { useEoc, useEverywhere } from "./picture";

type Shelter = RecordOf<"shelter">;

const STATUSES: Record<Shelter["status"], string> = {
  open: "Open",
  standby: "On standby",
  closed: "Closed",
};
const NEARLY_FULL = 0.9;

export function Shelters() {
  const [{ id: here }, shelters, may, open, { act }] = [
    useOperation(),
    useEverywhere("shelter"),
    useMay(),
    useOpen(),
    useAct(),
  ];
  const untracked = useEverywhere("feature").filter(
    ({ record }) =>
      record.category === "shelter" && !shelters.some((each) => each.record.feature === record.id),
  );
  const mine = may("shelter.add");
  const people = shelters.reduce(
    (sum, { record }) => sum + (record.status === "open" ? record.occupancy : 0),
    0,
  );
  const toolsFor = (shelter: Shelter) => (
    <>
      {shelter.status === "open" && <Button onPress={() => open(Count, { shelter })}>Count</Button>}
      <Menu label={`More for ${shelter.name}`}>
        <MenuItem onAction={() => open(Describe, { shelter })}>Open, close or correct it</MenuItem>
        <MenuItem
          onAction={() => act(`Remove ${shelter.name}`, "shelter.remove", { id: shelter.id })}
        >
          Take it off the board
        </MenuItem>
      </Menu>
    </>
  );
  const button = (
    <>
      {people > 0 && <span className="soft">{count(people, "person", "people")}</span>}
      {mine && <Button icon={Plus} aria-label="Add a shelter" onPress={() => open(Describe, {})} />}
    </>
  );
  return (
    <Topic title="Shelters" button={button}>
      <Items none="None yet. One that an incident puts on its map is offered here.">
        {[
          ...shelters.map(({ record: shelter, operation }) => (
            <Item
              key={shelter.id}
              label={shelter.name}
              faded={shelter.status === "closed"}
              tools={mine && operation.id === here && toolsFor(shelter)}
            >
              <ShelterLine shelter={shelter} />
              <p className="soft">
                {dotted(
                  operation.id !== here && operation.name,
                  shelter.address,
                  shelter.accessible && "Accessible",
                  shelter.pets && "Pets",
                  shelter.contact,
                )}
              </p>
              {shelter.counted_at && shelter.status === "open" && (
                <p className="soft">
                  Counted <Ago at={shelter.counted_at} />
                </p>
              )}
            </Item>
          )),
          ...untracked.map(({ record: feature, operation }) => (
            <Item
              key={feature.id}
              tools={
                mine &&
                feature.audience.level !== "agencies" && (
                  <Button onPress={() => open(Describe, { feature })}>Track it</Button>
                )
              }
            >
              <strong>{feature.label || "Shelter"}</strong>
              <p className="soft">On the map of {operation.name}, and not counted</p>
            </Item>
          )),
        ]}
      </Items>
    </Topic>
  );
}

export function ShelterLine({
  shelter: { name, status, occupancy, capacity },
}: {
  shelter: Shelter;
}) {
  const share = capacity ? occupancy / capacity : 0;
  return (
    <>
      <p className="row shelter-line">
        <strong className="grow prose">{name}</strong>
        {status === "open" && share >= NEARLY_FULL && (
          <span className="tag caution">{share < 1 ? "Nearly full" : "Full"}</span>
        )}
        {status === "open" ? (
          <span>{capacity ? `${occupancy} of ${capacity}` : occupancy}</span>
        ) : (
          <span className="tag">{STATUSES[status]}</span>
        )}
      </p>
      {status === "open" && capacity && (
        <meter
          className="occupancy"
          aria-label={`${name}, occupancy`}
          value={share}
          high={NEARLY_FULL}
          optimum={0}
        />
      )}
    </>
  );
}

function Count({ shelter: { id, name, occupancy }, onClose }: { shelter: Shelter } & Closable) {
  const { submit } = useAct();
  const save = (value: (name: string) => string) =>
    submit(`${value("occupancy")} at ${name}`, "shelter.edit", {
      id,
      occupancy: Number(value("occupancy")),
    });
  return (
    <FormDialog title={name} submit="Save the count" onSubmit={save} onClose={onClose}>
      <TextField
        label="People there now"
        name="occupancy"
        type="number"
        min={0}
        defaultValue={occupancy}
        onFocus={(event) => event.target.select()}
        required
        autoFocus
      />
    </FormDialog>
  );
}

function Describe({
  shelter,
  feature,
  onClose,
}: { shelter?: Shelter; feature?: Feature } & Closable) {
  const [{ location: near }, { submit }, edit] = [
    useEoc(),
    useAct(),
    useEdit(shelter ?? ({} as Shelter)),
  ];
  const [status, setStatus] = useState(shelter?.status ?? "open");
  const [[typed, setTyped], [found, setFound]] = [
    useState(shelter?.address || undefined),
    useState(""),
  ];
  const initial =
    shelter?.location ?? (feature?.geometry.type === "Point" ? feature.geometry : undefined);

  async function save(value: (name: string) => string) {
    const fields = {
      name: value("name"),
      address: value("address"),
      contact: value("contact"),
      capacity: Number(value("capacity")) || null,
      pets: !!value("pets"),
      accessible: !!value("accessible"),
      status,
      location: await placeFrom(value, near),
    };
    const words = `Shelter at ${fields.name}`;
    if (!shelter) return submit(words, "shelter.add", { feature: feature?.id, ...fields });
    return edit(fields, (body) => submit(words, "shelter.edit", { id: shelter.id, ...body }));
  }

  return (
    <FormDialog
      wide
      title={shelter?.name ?? "Add a shelter"}
      submit="Save"
      onSubmit={save}
      onClose={onClose}
    >
      <div className="columns">
        <div className="stack">
          <TextField
            label="Name"
            name="name"
            maxLength={200}
            defaultValue={shelter?.name ?? feature?.label}
            required
            autoFocus
          />
          <Chips
            label="It is"
            name="status"
            options={STATUSES}
            value={status}
            onChange={setStatus}
          />
          <div className="fields">
            <TextField
              label="Capacity"
              name="capacity"
              type="number"
              min={1}
              defaultValue={shelter?.capacity ?? ""}
            />
            <TextField
              label="Manager's phone"
              name="contact"
              maxLength={200}
              defaultValue={shelter?.contact}
            />
          </div>
          <div className="row wrap ticks">
            <Check name="accessible" defaultChecked={shelter?.accessible}>
              Wheelchair accessible
            </Check>
            <Check name="pets" defaultChecked={shelter?.pets}>
              Takes pets
            </Check>
          </div>
        </div>
        <div className="stack">
          <PlaceField
            initial={initial}
            near={near}
            nearby={[near]}
            onFound={(place) => setFound(place ? place.address || place.name : "")}
          />
          <TextField
            label="Address, as the public is told it"
            name="address"
            maxLength={200}
            value={typed ?? found}
            onChange={(event) => setTyped(event.target.value)}
          />
        </div>
      </div>
    </FormDialog>
  );
}
