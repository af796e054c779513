import { useState } from "react";
import type { RecordOf } from "../../api/types";
import { useNow, useOperation, useRecords, useSync, useTable } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { invalid } from "../../ui/Form";
import { Chips, TextField, Toggles } from "../../ui/fields";
import { Notice } from "../../ui/Status";
import { when } from "../../ui/time";
import { useAct } from "../acting";
import { useOpen } from "../dialogs";
import { useOrganization } from "../organization/context";
import { callSignsById } from "../organization/tree";
import { Topic } from "../requests/Topic";
import { isCritical, useMembership } from "./membership";

type Plan = RecordOf<"demobilization">;

const TONES: Record<Plan["status"], string> = {
  proposed: "",
  approved: "good",
  returned: "caution",
};
const MINUTES = { 0: "Now", 60: "1 h", 120: "2 h", 240: "4 h", 720: "12 h", 1440: "24 h" };

export function Demobilization() {
  const [[plan], mine, open] = [
    useRecords("demobilization"),
    useOrganization().hasSay(),
    useOpen(),
  ];
  const write = (
    <Button onPress={() => open(WritePlan, {})}>{plan ? "Change" : "Write a plan"}</Button>
  );
  return (
    <Topic title="Demobilization" button={mine && write}>
      {plan ? <Written plan={plan} /> : <p className="soft">No units are planned for release.</p>}
    </Topic>
  );
}

function Written({ plan }: { plan: Plan }) {
  const { id, status, answer, remarks, release_at } = plan;
  const [area, units, { time_zone }] = [useMembership(), useUnitsOf(plan), useOperation()];
  const [mine, open, { act }, now] = [
    useOrganization().hasSay(),
    useOpen(),
    useAct(),
    useNow(60_000),
  ];
  const cleared = !area || status === "approved";
  const standing = { proposed: "Waiting for", approved: "Approved by", returned: "Sent back by" };
  return (
    <>
      <p className="prose">
        <strong>
          {units.map((unit) => unit.call_sign).join(", ") || "Its units have all gone"}
        </strong>
        <span className="soft"> · release from {when(release_at, now, time_zone)}</span>
      </p>
      {remarks && <p className="soft prose">{remarks}</p>}
      {area && (
        <p className="prose">
          <span className={`tag plan-status ${TONES[status]}`}>
            {standing[status]} {area.name}
          </span>{" "}
          {answer}
        </p>
      )}
      {mine && (
        <div className="row wrap">
          <Button tone={cleared ? "primary" : "plain"} onPress={() => open(CarryOut, { plan })}>
            Carry it out
          </Button>
          <Button onPress={() => act("Withdraw the plan", "demobilization.withdraw", { id })}>
            Withdraw
          </Button>
        </div>
      )}
    </>
  );
}

/** Those that are still here, in the order of release. */
function useUnitsOf(plan: Plan | undefined) {
  const units = useTable("unit");
  return (plan?.units ?? [])
    .flatMap((id) => units.get(id) ?? [])
    .filter(({ status }) => status !== "released");
}

function CarryOut({ plan, onClose }: { plan: Plan } & Closable) {
  const [area, units, { submit }] = [useMembership(), useUnitsOf(plan), useAct()];
  const carryOut = () => submit("Demobilize", "demobilization.carry_out", { id: plan.id });
  return (
    <FormDialog title="Release them now?" submit="Release" onSubmit={carryOut} onClose={onClose}>
      <p className="prose">{units.map((unit) => unit.call_sign).join(", ")}</p>
      {area && plan.status !== "approved" && (
        <Notice>
          {area.name} has not approved this plan.{" "}
          {units.some((unit) => isCritical(unit, area))
            ? "Critical units cannot go until it does. Wait, or take them out of the plan."
            : "The units will go to its base, and you will be asked for a reason."}
        </Notice>
      )}
    </FormDialog>
  );
}

export function WritePlan({ adding, onClose }: { adding?: string } & Closable) {
  const [[plan], area, { submit }, sync] = [
    useRecords("demobilization"),
    useMembership(),
    useAct(),
    useSync(),
  ];
  const [{ units }, { time_zone }, planned] = [useOrganization(), useOperation(), useUnitsOf(plan)];
  const [chosen, setChosen] = useState([
    ...new Set([...planned.map(({ id }) => id), ...(adding ? [adding] : [])]),
  ]);
  const later =
    plan && Date.parse(plan.release_at) > sync.clock.now() ? plan.release_at : undefined;
  const [minutes, setMinutes] = useState(later ? "kept" : "0");
  const here = callSignsById(
    units.filter(({ status, part_of }) => status !== "released" && !part_of),
  );

  async function write(value: (name: string) => string) {
    if (!chosen.length) throw invalid("units", "Tap the units that are to go.");
    const at = sync.clock.now() + Number(minutes) * 60_000;
    return submit("Plan demobilization", "demobilization.write", {
      units: chosen,
      release_at: minutes === "kept" ? later : new Date(at).toISOString(),
      remarks: value("remarks"),
    });
  }

  return (
    <FormDialog
      title="Demobilization plan"
      submit={area ? "Send for approval" : "Save"}
      onSubmit={write}
      onClose={onClose}
    >
      <Toggles
        label="Units, tapped in order of release"
        options={here}
        value={chosen}
        onChange={setChosen}
      />
      {chosen.length > 1 && (
        <p className="soft prose">Order: {chosen.map((id) => here[id]).join(", ")}</p>
      )}
      <Chips
        label="Release in"
        name="release_at"
        options={{
          ...MINUTES,
          ...(later && { kept: `Keep ${when(later, sync.clock.now(), time_zone)}` }),
        }}
        value={minutes}
        onChange={setMinutes}
      />
      <TextField
        label="Remarks (optional)"
        name="remarks"
        maxLength={1000}
        defaultValue={plan?.remarks}
      />
    </FormDialog>
  );
}
