import type { Unit } from "../../api/types";
import { Select, TextField } from "../../ui/fields";
import { useOrganization } from "../organization/context";

export function UnitFields({ unit }: { unit?: Unit }) {
  return (
    <div className="fields">
      <TextField
        label="Call sign"
        name="call_sign"
        defaultValue={unit?.call_sign}
        autoCapitalize="characters"
        maxLength={40}
        required
        autoFocus
      />
      <TextField
        label="People (optional)"
        name="personnel"
        type="number"
        inputMode="numeric"
        min={0}
        max={999}
        defaultValue={unit?.personnel ?? ""}
      />
    </div>
  );
}

export function readUnit(value: (name: string) => string) {
  return {
    call_sign: value("call_sign"),
    personnel: value("personnel") ? Number(value("personnel")) : null,
  };
}

/** An element's id, or blank for none. */
export function LaneSelect({
  value,
  onChange,
}: {
  value: string;
  onChange(element: string): void;
}) {
  const places = [...useOrganization().boxes.values()].map(({ element }) => [
    element.id,
    element.name,
  ]);
  const options = { "": "Unassigned", ...Object.fromEntries(places) };
  return (
    <Select label="Send to" name="element" options={options} value={value} onChange={onChange} />
  );
}
