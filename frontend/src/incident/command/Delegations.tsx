import type { RecordOf } from "../../api/types";
import { entriesOf } from "../../api/words";
import { useOperation } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { TextArea, TextField } from "../../ui/fields";
import { clock } from "../../ui/time";
import { useAct, useMay } from "../acting";
import { useOpen } from "../dialogs";

type Delegation = RecordOf<"delegation">;
const SIDES = { agency: "the agency", team: "the team" };

export function DelegationRow({ delegation }: { delegation: Delegation }) {
  const [{ time_zone }, may, open] = [useOperation(), useMay(), useOpen()];
  return (
    <li className="card-row stack close">
      <strong className="prose">To {delegation.team}</strong>
      <p className="prose">{delegation.terms}</p>
      <div className="row wrap">
        {entriesOf(SIDES).map(([side, who]) => {
          const at = delegation[`${side}_signed_at`];
          if (!at && may(side === "agency" ? "delegation.write" : "delegation.sign")) {
            return (
              <Button key={side} onPress={() => open(Sign, { delegation, side })}>
                Sign for {who}
              </Button>
            );
          }
          return (
            <p key={side} className="soft prose">
              {at
                ? `Signed for ${who} by ${delegation[`${side}_signatory`]}, ${clock(at, time_zone)}.`
                : `Not signed for ${who}.`}
            </p>
          );
        })}
      </div>
    </li>
  );
}

export function WriteDelegation({ onClose }: Closable) {
  const { submit } = useAct();
  const write = (value: (name: string) => string) =>
    submit(`Delegate to ${value("team")}: ${value("terms")}`, "delegation.write", {
      team: value("team"),
      terms: value("terms"),
    });
  return (
    <FormDialog
      title="Delegation of authority"
      submit="Write it"
      onSubmit={write}
      onClose={onClose}
    >
      <TextField label="To the team" name="team" maxLength={120} required autoFocus />
      <TextArea
        label="Terms"
        name="terms"
        rows={6}
        required
        hint="Priorities, limits, spending and reporting. Both sides sign it under Command."
      />
    </FormDialog>
  );
}

function Sign({
  delegation,
  side,
  onClose,
}: { delegation: Delegation; side: keyof typeof SIDES } & Closable) {
  const { submit } = useAct();
  const sign = (value: (name: string) => string) =>
    submit(`Signature of ${value("name")}`, "delegation.sign", {
      id: delegation.id,
      side,
      name: value("name"),
    });
  return (
    <FormDialog title={`Sign for ${SIDES[side]}`} submit="Sign" onSubmit={sign} onClose={onClose}>
      <p className="prose">{delegation.terms}</p>
      <TextField label="Signed by" name="name" maxLength={150} required autoFocus />
    </FormDialog>
  );
}
