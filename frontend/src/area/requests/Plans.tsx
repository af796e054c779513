import type { RecordOf } from "../../api/types";
import { useAct } from "../../incident/acting";
import { useOpen } from "../../incident/dialogs";
import { useOperation, useSync } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { TextField } from "../../ui/fields";
import { when } from "../../ui/time";
import { all, useOverseen } from "../overseen";
import { useIsStaff, usePlaces } from "../picture";

/** The demobilization plans that wait for an answer, and the moves that wait for a crew. */
export function Plans() {
  const [places, overseen, staff, open, { act }] = [
    usePlaces(),
    useOverseen(),
    useIsStaff(),
    useOpen(),
    useAct(),
  ];
  const [{ time_zone }, now] = [useOperation(), useSync().clock.now()];
  return places.flatMap(({ id, name }) => {
    const tables = overseen.get(id);
    const callSign = (unit: string) => tables?.unit.get(unit)?.call_sign;
    const plans = all(tables, "demobilization").filter(({ status }) => status === "proposed");
    return [
      ...all(tables, "withdrawal").map(({ id: unit, destination, waits_for }) => (
        <section key={unit} className="card outside" aria-label={`Move of ${callSign(unit)}`}>
          <p className="prose">
            <strong>{callSign(unit)}</strong> goes from {name} to{" "}
            {places.find((each) => each.id === destination)?.name ?? "the base"}. It waits for{" "}
            {waits_for}.
          </p>
          {staff && (
            <div className="row">
              <Button
                onPress={() =>
                  act(`Call off the move of ${callSign(unit)}`, "area.call_off", { unit })
                }
              >
                Call it off
              </Button>
            </div>
          )}
        </section>
      )),
      ...plans.map((plan) => (
        <section
          key={plan.id}
          className="card outside queued"
          aria-label={`Demobilization at ${name}`}
        >
          <p className="prose">
            <strong>{name}</strong> plans to send home {plan.units.map(callSign).join(", ")} at{" "}
            {when(plan.release_at, now, time_zone)}.
          </p>
          {plan.remarks && <p className="soft prose">{plan.remarks}</p>}
          {staff && (
            <div className="row">
              <Button
                tone="primary"
                onPress={() =>
                  act(`Approve the plan of ${name}`, "demobilization.answer", {
                    id: plan.id,
                    approved: true,
                  })
                }
              >
                Approve plan
              </Button>
              <Button onPress={() => open(SendBack, { plan })}>Send back</Button>
            </div>
          )}
        </section>
      )),
    ];
  });
}

function SendBack({ plan: { id }, onClose }: { plan: RecordOf<"demobilization"> } & Closable) {
  const { submit } = useAct();
  const answer = (value: (name: string) => string) =>
    submit(`Send the plan back: ${value("remarks")}`, "demobilization.answer", {
      id,
      approved: false,
      remarks: value("remarks"),
    });
  return (
    <FormDialog title="Send the plan back" submit="Send back" onSubmit={answer} onClose={onClose}>
      <TextField label="What should change" name="remarks" maxLength={1000} required autoFocus />
    </FormDialog>
  );
}
