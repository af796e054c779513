import { useState } from "react";
import { v4 as uuid } from "uuid";
import type { Audience } from "../../api/types";
import { useRecords } from "../../sync/hooks";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { Chips, Select, TextField } from "../../ui/fields";
import { useAct, useMay, useStanding } from "../acting";
import { useOpen } from "../dialogs";
import { byCallSign, callSignsById } from "../organization/tree";
import { DataPackage } from "./DataPackage";

const HOURS = { 12: "12 hours", 24: "1 day", 72: "3 days", 168: "1 week", 720: "30 days" };

export function AddClient({ onClose }: Closable) {
  const [{ submit }, may, open] = [useAct(), useMay(), useOpen()];
  const agency = useStanding()?.agency ?? "";
  const units = useRecords("unit").filter(
    (each) => each.status !== "released" && may("tak_client.add", each),
  );
  const [[unit, setUnit], [hours, setHours]] = [useState(""), useState("24")];
  const [sight, setSight] = useState<"link" | "agency">("link");
  const [level, setLevel] = useState<Audience["level"]>("viewers");
  const asAgency = sight === "agency";

  async function add(value: (name: string) => string) {
    const client = { id: uuid(), name: value("name") };
    const audience = level === "agencies" ? { level, agencies: [agency] } : { level };
    await submit(`TAK client ${client.name}`, "tak_client.add", {
      ...client,
      unit: unit || null,
      sees_as_agency: asAgency,
      sends_to: asAgency ? audience : undefined,
      hours: Number(hours),
    });
    open(DataPackage, client);
  }

  return (
    <FormDialog title="Add a TAK client" submit="Add client" onSubmit={add} onClose={onClose}>
      <TextField label="Whose device it is" name="name" maxLength={40} required autoFocus />
      <Select
        label="Stands for"
        name="unit"
        hint={unit && "Its position, and any emergency, are this unit's."}
        options={{ "": "No unit", ...callSignsById(byCallSign(units)) }}
        value={unit}
        onChange={setUnit}
      />
      <Chips
        label="Sees"
        name="sees_as_agency"
        hint={
          asAgency
            ? `That includes what is restricted to ${agency}.`
            : "Nothing restricted. Everyone sees what it sends, share links too."
        }
        options={{ link: "What a share link sees", agency: `What ${agency} sees` }}
        value={sight}
        onChange={setSight}
      />
      {asAgency && (
        <Chips
          label="Its position, markers and chat are for"
          name="sends_to"
          options={{
            viewers: "Everyone, links too",
            participants: "All agencies",
            agencies: `${agency} only`,
          }}
          value={level}
          onChange={setLevel}
        />
      )}
      <Chips label="Works for" name="hours" options={HOURS} value={hours} onChange={setHours} />
    </FormDialog>
  );
}
