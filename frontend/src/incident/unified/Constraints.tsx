import { Plus, Radio, X } from "lucide-react";
import { naturally } from "../../api/words";
import { useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { TextArea } from "../../ui/fields";
import { Menu, MenuItem } from "../../ui/Menu";
import { useAct, useMay } from "../acting";
import { useOpen } from "../dialogs";
import { useSeats } from "./seats";
import { Heard, useVoice, Whose } from "./voice";

export function Constraints() {
  const [{ unified, speaksFor, atThePost }, may] = [useSeats(), useMay()];
  const [open, { act }] = [useOpen(), useAct()];
  const constraints = useRecords("constraint").toSorted(
    (a, b) => naturally(a.agency, b.agency) || a.at.localeCompare(b.at),
  );
  if (!unified && !constraints.length) return null;
  const withdraw = (id: string, heard: boolean) =>
    act("Withdraw the constraint", "constraint.withdraw", { id, heard });
  return (
    <section className="card agreement" aria-label="Constraints">
      <header className="row">
        <h3>Constraints</h3>
        <p className="grow soft">{!constraints.length && "None recorded"}</p>
        {may("constraint.add") && (
          <Button
            tone="quiet"
            icon={Plus}
            aria-label="Add a constraint"
            onPress={() => open(AddConstraint, {})}
          >
            Add
          </Button>
        )}
      </header>
      {constraints.length > 0 && (
        <ul>
          {constraints.map(({ id, agency, text, heard, recorded_by }) => (
            <li key={id} className="row">
              <p className="grow lines">
                <span className="prose">
                  <Whose agency={agency} /> {text}
                </span>
                <Heard by={heard && recorded_by} />
              </p>
              {speaksFor(agency) ? (
                <Button
                  tone="quiet"
                  icon={X}
                  aria-label={`Withdraw: ${text}`}
                  onPress={() => withdraw(id, false)}
                />
              ) : (
                atThePost && (
                  <Menu label={`More for: ${text}`}>
                    <MenuItem
                      icon={Radio}
                      note="heard by radio"
                      onAction={() => withdraw(id, true)}
                    >
                      Withdraw
                    </MenuItem>
                  </Menu>
                )
              )}
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}

export function AddConstraint({ onClose }: Closable) {
  const [agencies, { submit }] = [useRecords("participant").map(({ agency }) => agency), useAct()];
  const voice = useVoice("Whose", agencies);
  const add = (value: (name: string) => string) =>
    submit(`Constraint: ${value("text")}`, "constraint.add", {
      text: value("text"),
      ...voice.body,
    });
  return (
    <FormDialog title="Add a constraint" submit="Add" onSubmit={add} onClose={onClose}>
      <TextArea
        label="Constraint"
        name="text"
        maxLength={1000}
        hint="A law, a policy or a limit that the plan must allow for."
        required
        autoFocus
      />
      {voice.field}
    </FormDialog>
  );
}
