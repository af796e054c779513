import { useState } from "react";
import { useAgencies } from "../../api/queries";
import type { Unit } from "../../api/types";
import { UNIT_KINDS } from "../../api/words";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { Select, TextField } from "../../ui/fields";
import { useAct, useStanding } from "../acting";
import { useOrganization } from "../organization/context";
import { useOfferAnotherWay } from "./ordering";
import { LaneSelect, readUnit, UnitFields } from "./UnitFields";

/** Any unit, typed in on the spot: on scene or, with `coming`, on its way. */
export function CheckIn({ coming, onClose }: { coming?: boolean } & Closable) {
  const { commands } = useOrganization();
  const owners = (useAgencies().data ?? []).filter(({ code }) => commands(code));
  const [agency, setAgency] = useState(useStanding()?.agency);
  const [kind, setKind] = useState<Unit["kind"] | "">("");
  const [element, setElement] = useState("");
  const offerAnotherWay = useOfferAnotherWay();
  const { submit } = useAct();
  const verb = coming ? "Dispatch" : "Check in";

  async function checkIn(value: (name: string) => string) {
    const { call_sign, personnel } = readUnit(value);
    // What is left blank is taken from the roster.
    const facts = {
      kind: kind || undefined,
      type: value("type") || undefined,
      personnel: personnel ?? undefined,
    };
    const body = { call_sign, agency, home: value("home"), element: element || null, ...facts };
    try {
      await submit(`${verb} ${call_sign}`, coming ? "unit.dispatch" : "unit.check_in", body);
    } catch (error) {
      if (!offerAnotherWay(error)) throw error;
    }
  }

  return (
    <FormDialog title={`${verb} a unit`} submit={verb} onSubmit={checkIn} onClose={onClose}>
      <UnitFields />
      <div className="fields">
        <Select
          label="Kind"
          name="kind"
          options={{ "": "As its call sign says", ...UNIT_KINDS }}
          value={kind}
          onChange={setKind}
        />
        <TextField label="Type (optional)" name="type" maxLength={20} />
      </div>
      <LaneSelect value={element} onChange={setElement} />
      <div className="fields">
        {owners.length > 1 && (
          <Select
            label="Agency"
            name="agency"
            options={Object.fromEntries(owners.map(({ code, name }) => [code, name]))}
            value={agency}
            onChange={setAgency}
          />
        )}
        <TextField
          label="Mutual aid from (optional)"
          name="home"
          maxLength={60}
          hint="A department that is not on MACS."
        />
      </div>
    </FormDialog>
  );
}
