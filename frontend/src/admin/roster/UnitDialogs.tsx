import { useState } from "react";
import { api, bodyOf, ProblemError } from "../../api/http";
import { refetch } from "../../api/queries";
import type { Agency } from "../../api/types";
import { UNIT_KINDS } from "../../api/words";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { invalid } from "../../ui/Form";
import { Select, TextArea, TextField } from "../../ui/fields";
import { confirmDone } from "../../ui/Toasts";
import { FIELDS, type RosterUnit } from "./describing";

interface Props extends Closable {
  agency: Agency;
}

function lines(text: string): string[] {
  return text
    .split(/[\n;]/)
    .map((line) => line.trim())
    .filter(Boolean);
}

/** Puts the server's objection beside the field that it is about. */
function placed(error: unknown): never {
  if (!(error instanceof ProblemError)) throw error;
  if (error.problem.conflict === "call-sign-taken") throw invalid("call_sign", error.message);
  const [path, messages] = Object.entries(error.problem.errors ?? {})[0] ?? [];
  throw path ? invalid(path.replace(/\..*/, ""), messages?.join(" ") ?? "") : error;
}

export function UnitDialog({ agency, unit, onClose }: Props & { unit?: RosterUnit }) {
  const [kind, setKind] = useState<RosterUnit["kind"] | "">(unit?.kind ?? "");

  async function save(value: (name: string) => string) {
    const { code } = agency;
    const crew = lines(value("crew"));
    const typed = {
      call_sign: value("call_sign"),
      kind: kind || undefined,
      type: value("type"),
      station: value("station"),
      personnel: value("personnel") ? Number(value("personnel")) : crew.length || null,
      crew,
      qualifications: [...new Set(lines(value("qualifications")))],
    };
    // Only what was changed, so that an edit does not undo someone else's to another field.
    const changed = Object.entries(typed).filter(
      ([field, now]) => JSON.stringify(now) !== JSON.stringify(unit?.[field as keyof RosterUnit]),
    );
    const request = unit
      ? api.PATCH("/api/v1/agencies/{code}/units/{unit}/", {
          params: { path: { code, unit: unit.id } },
          body: Object.fromEntries(changed),
        })
      : api.POST("/api/v1/agencies/{code}/units/", {
          params: { path: { code } },
          body: typed,
        });
    const saved = await bodyOf(request).catch(placed);
    await refetch("roster");
    confirmDone(`${saved.call_sign} ${unit ? "saved" : "added"}`);
  }

  const field = (name: keyof typeof FIELDS) => ({ name, label: FIELDS[name] });
  return (
    <FormDialog
      title={unit ? `Edit ${unit.call_sign}` : `Add a unit to ${agency.name}`}
      submit={unit ? "Save" : "Add unit"}
      onSubmit={save}
      onClose={onClose}
    >
      <div className="fields">
        <TextField
          {...field("call_sign")}
          defaultValue={unit?.call_sign}
          autoCapitalize="characters"
          maxLength={40}
          required
          autoFocus
        />
        <Select
          {...field("kind")}
          options={unit ? UNIT_KINDS : { "": "From call sign", ...UNIT_KINDS }}
          value={kind}
          onChange={setKind}
        />
        <TextField
          {...field("type")}
          defaultValue={unit?.type}
          hint="Such as 1, 3 or ALS."
          maxLength={20}
        />
        <TextField {...field("station")} defaultValue={unit?.station} maxLength={60} />
        <TextArea
          {...field("crew")}
          defaultValue={unit?.crew.join("\n")}
          rows={4}
          hint="One per line, officer first."
        />
        <TextArea
          {...field("qualifications")}
          defaultValue={unit?.qualifications.join("\n")}
          rows={4}
          hint="One per line."
        />
        <TextField
          {...field("personnel")}
          type="number"
          inputMode="numeric"
          min={0}
          max={999}
          defaultValue={unit?.personnel ?? ""}
          hint="If blank, the crew is counted."
        />
      </div>
    </FormDialog>
  );
}

export function RemoveDialog({ agency, unit, onClose }: Props & { unit: RosterUnit }) {
  async function remove() {
    const params = { path: { code: agency.code, unit: unit.id } };
    await api.DELETE("/api/v1/agencies/{code}/units/{unit}/", { params });
    await refetch("roster");
    confirmDone(`${unit.call_sign} removed`);
  }

  return (
    <FormDialog
      title={`Remove ${unit.call_sign}?`}
      submit="Remove"
      onSubmit={remove}
      onClose={onClose}
    >
      <p>It leaves {agency.name}'s roster. Incidents that it has worked on keep it.</p>
    </FormDialog>
  );
}
