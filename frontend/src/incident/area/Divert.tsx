import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { api, bodyOf } from "../../api/http";
import { useOperation } from "../../sync/hooks";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { Chips, TextField } from "../../ui/fields";
import { useAct } from "../acting";
import { useMembership } from "./membership";

const ANOTHER = "another";

export function Divert({ callSign, onClose }: { callSign?: string } & Closable) {
  const [{ id }, area, { submit }] = [useOperation(), useMembership(), useAct()];
  const { data: units = [] } = useQuery({
    queryKey: ["divertible", id],
    queryFn: () =>
      bodyOf(api.GET("/api/v1/operations/{id}/divertible/", { params: { path: { id } } })),
    gcTime: 0,
  });
  const [picked, pick] = useState<string>();
  // A call sign can be typed before the list has come, or if it never does.
  const named = units.find((each) => each.call_sign === callSign)?.id ?? (callSign && ANOTHER);
  const unit = picked ?? named ?? (units.length ? undefined : ANOTHER);

  const divert = (value: (name: string) => string) =>
    submit(`Emergency diversion: ${value("reason")}`, "unit.divert", {
      ...(unit === ANOTHER ? { call_sign: value("call_sign") } : { unit }),
      reason: value("reason"),
    });
  return (
    <FormDialog
      title="Emergency diversion"
      submit="Divert it now"
      danger
      onSubmit={divert}
      onClose={onClose}
    >
      <p className="prose">
        This takes effect at once, and alerts {area?.name}. A crew that is inside a hazard zone
        comes out first.
      </p>
      {units.length > 0 && (
        <div className="one-a-line">
          <Chips
            label="Unit"
            name="unit"
            options={Object.fromEntries([
              ...units.map((each) => [each.id, `${each.call_sign} · ${each.where}`]),
              [ANOTHER, "Another, by its call sign"],
            ])}
            value={unit}
            onChange={pick}
          />
        </div>
      )}
      {unit === ANOTHER && (
        <TextField
          label="Call sign"
          name="call_sign"
          maxLength={40}
          defaultValue={callSign}
          onChange={() => pick(ANOTHER)}
          required
        />
      )}
      <TextField label="What is the emergency?" name="reason" maxLength={1000} required />
    </FormDialog>
  );
}
