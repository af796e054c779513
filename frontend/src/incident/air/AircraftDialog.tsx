import { useState } from "react";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { invalid } from "../../ui/Form";
import { Chips, TextField } from "../../ui/fields";
import { useAct } from "../acting";
import { useOfferAnotherWay } from "../board/ordering";
import { useEdit } from "../editing";
import { useOrganization } from "../organization/context";
import type { Aircraft } from "./picture";
import { AIRFRAMES, type Airframe } from "./words";

type Value = (name: string) => string;

/** Describes one, or with none given checks one in. A unit that is on the board is not doubled. */
export function AircraftDialog({ aircraft, onClose }: { aircraft?: Aircraft } & Closable) {
  const [airframe, setAirframe] = useState<Airframe>(aircraft?.airframe ?? "helicopter");
  const [{ submit }, { units }, offerAnotherWay] = [
    useAct(),
    useOrganization(),
    useOfferAnotherWay(),
  ];
  const { tail_number = "", model = "" } = aircraft?.details ?? {};
  const edit = useEdit({ airframe: aircraft?.details?.airframe, tail_number, model });
  const kind = airframe === "helicopter" ? airframe : "other";

  async function unitFor(value: Value): Promise<string> {
    const [call_sign, type] = [value("call_sign").trim(), value("type")];
    const known =
      aircraft?.unit ??
      units.find(
        (each) =>
          each.status !== "released" && each.call_sign.toLowerCase() === call_sign.toLowerCase(),
      );
    if (known) {
      if (!aircraft && known.kind !== kind && known.kind !== "other")
        throw invalid("call_sign", `${known.call_sign} is on the board as another kind of unit.`);
      const facts = { kind, type: aircraft ? type : type || known.type } as const;
      if (facts.kind !== known.kind || facts.type !== known.type)
        await submit(`Edit ${known.call_sign}`, "unit.edit", { id: known.id, ...facts });
      return known.id;
    }
    const body = { call_sign, kind, type: type || undefined } as const;
    const entry = await submit(`Check in ${call_sign}`, "unit.check_in", body);
    const id = entry?.changes.find((each) => each.type === "unit")?.id;
    if (!id)
      throw invalid("call_sign", "Its check-in is waiting to be sent. Save again after that.");
    return id;
  }

  async function save(value: Value) {
    try {
      const id = await unitFor(value);
      const values = { airframe, tail_number: value("tail_number"), model: value("model") };
      await edit(values, (body) =>
        submit(`Describe ${values.model} ${values.tail_number}`, "aircraft.describe", {
          id,
          ...body,
        }),
      );
    } catch (error) {
      if (!offerAnotherWay(error)) throw error;
    }
  }

  return (
    <FormDialog
      title={aircraft?.unit.call_sign ?? "Add aircraft"}
      submit="Save"
      onSubmit={save}
      onClose={onClose}
    >
      {!aircraft && (
        <TextField label="Call sign" name="call_sign" maxLength={40} required autoFocus />
      )}
      <Chips
        label="It is a"
        name="airframe"
        options={AIRFRAMES}
        value={airframe}
        onChange={setAirframe}
      />
      <div className="fields">
        <TextField
          label="Tail number"
          name="tail_number"
          autoCapitalize="characters"
          maxLength={12}
          defaultValue={tail_number}
        />
        <TextField label="Model" name="model" maxLength={60} defaultValue={model} />
      </div>
      <TextField
        label="Type"
        name="type"
        maxLength={20}
        defaultValue={aircraft?.unit.type}
        hint={
          kind === "helicopter" && "1, 2 or 3, to be checked against each site. 1 is the largest."
        }
      />
    </FormDialog>
  );
}
