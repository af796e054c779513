import { useContext, useState } from "react";
import { AccountContext } from "../../api/queries";
import type { Position } from "../../api/types";
import { useOperation, useTable, useWaiting } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, Dialog, FormDialog } from "../../ui/Dialog";
import { Check } from "../../ui/fields";
import { clock } from "../../ui/time";
import { useAct } from "../acting";
import { Transfer } from "../command/Transfer";
import { useOpen } from "../dialogs";
import { useCatalogue } from "../doctrine";
import { useEdit } from "../editing";
import { useSeats } from "../unified/seats";
import { useOrganization } from "./context";
import { FillPosition } from "./FillPosition";
import { NameFields } from "./OfficerField";
import { holderOf, titleOf } from "./tree";

/** Who holds a position, its checklist, and the ways in which it can change hands. */
export function PositionDialog({ id, onClose }: { id: string } & Closable) {
  const position = useTable("position").get(id);
  const { boxes, hasSay, commander } = useOrganization();
  const [me, { time_zone }] = [useContext(AccountContext)?.id, useOperation()];
  const [open, { act }] = [useOpen(), useAct()];
  const { speaksFor } = useSeats();
  if (!position) return null;
  const box = boxes.get(position.element ?? "");
  const title = titleOf(position, box?.element);
  const mine = position.agency
    ? speaksFor(position.agency)
    : hasSay(box?.element) || position.person === me;
  const covering = boxes.get(box?.element.reports_to ?? "");
  const second = box || position === commander ? "deputy" : "assistant";
  const leads = position.rank === "leader";

  function vacate() {
    act(`Vacate ${title}`, "position.vacate", { id });
    onClose();
  }

  return (
    <Dialog title={title} onClose={onClose}>
      <p className="prose">
        {position.since ? (
          <>
            <strong>{holderOf(position)}</strong>, since {clock(position.since, time_zone)}
          </>
        ) : (
          `Empty. Its duties fall to ${covering?.leader ? `the ${titleOf(covering.leader, covering.element)}` : "Command"}.`
        )}
      </p>
      <Checklist position={position} editable={mine} />
      {leads &&
        box?.seconds.map((each) => (
          <Button key={each.id} onPress={() => open(PositionDialog, { id: each.id })}>
            {each.title}: {holderOf(each)}
          </Button>
        ))}
      {mine && (
        <div className="row wrap">
          <Button
            tone="primary"
            onPress={() => open(position.since ? Transfer : FillPosition, { position })}
          >
            {position.since ? "Hand over" : "Name an officer"}
          </Button>
          {position.since && (
            <Button onPress={() => open(EditHolder, { position })}>Name or account</Button>
          )}
          {position.since && leads && (
            <Button onPress={() => open(FillPosition, { position, rank: second })}>
              Add {second}
            </Button>
          )}
          {position !== commander && !position.agency && (position.since || !box) && (
            <Button onPress={vacate}>{position.since ? "Vacate" : "Take off the chart"}</Button>
          )}
        </div>
      )}
    </Dialog>
  );
}

export function Checklist({ position, editable }: { position: Position; editable: boolean }) {
  const items = useCatalogue()?.roles.find(({ key }) => key === position.role)?.checklist ?? {};
  const [{ time_zone }, { act }, waiting] = [useOperation(), useAct(), useWaiting()];
  const unsent = new Map<string, boolean | undefined>();
  for (const { name, body } of waiting) {
    if (name === "position.check" && body.id === position.id) unsent.set(body.item, body.done);
  }
  return (
    <fieldset className="field checklist">
      <legend>Checklist</legend>
      {Object.entries(items).map(([item, words]) => {
        const at = position.checked[item];
        return (
          <div key={item} className="row">
            <Check
              checked={unsent.get(item) ?? !!at}
              disabled={!editable}
              onChange={({ target }) =>
                act(words, "position.check", { id: position.id, item, done: target.checked })
              }
            >
              {words}
            </Check>
            {at && <time className="soft">{clock(at, time_zone)}</time>}
          </div>
        );
      })}
    </fieldset>
  );
}

function EditHolder({ position, onClose }: { position: Position } & Closable) {
  const [choice, setChoice] = useState({
    typed: "",
    officer: position.officer,
    person: position.person ?? "",
  });
  const [edit, { submit }] = [useEdit(position), useAct()];
  const save = () =>
    edit({ officer: choice.officer, person: choice.person || null }, (body) =>
      submit(`Name ${choice.officer}`, "position.edit", { id: position.id, ...body }),
    );
  return (
    <FormDialog
      title={`${position.title}: ${holderOf(position)}`}
      submit="Save"
      onSubmit={save}
      onClose={onClose}
    >
      <NameFields
        agency={position.agency}
        choice={choice}
        onChange={(part) => setChoice({ ...choice, ...part })}
      />
      <p className="soft">Whoever signs in to that account can run what this position runs.</p>
    </FormDialog>
  );
}
