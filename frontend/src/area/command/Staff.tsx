import { ChevronRight } from "lucide-react";
import { useState } from "react";
import type { ActionBody } from "../../api/types";
import { useAct } from "../../incident/acting";
import { useOpen } from "../../incident/dialogs";
import { useCatalogue } from "../../incident/doctrine";
import { NameFields } from "../../incident/organization/OfficerField";
import { Checklist } from "../../incident/organization/PositionDialog";
import { useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, Dialog, FormDialog } from "../../ui/Dialog";
import { useIsStaff } from "../picture";

interface Post {
  role: ActionBody<"area.staff">["role"];
  title: string;
}

function useHolder(role: string) {
  return useRecords("position").find(
    (each) => each.role === role && each.rank === "leader" && each.since,
  );
}

export function Staff() {
  const roles = useCatalogue()?.roles.filter(({ kind }) => kind === "area_staff") ?? [];
  return (
    <>
      <h2 className="side-heading row">Staff and checklists</h2>
      <ul className="card">
        {roles.map(({ key, title, checklist }) => (
          <Row
            key={key}
            role={key as Post["role"]}
            title={title}
            items={Object.keys(checklist).length}
          />
        ))}
      </ul>
    </>
  );
}

function Row({ items, ...post }: Post & { items: number }) {
  const [holder, staff, open] = [useHolder(post.role), useIsStaff(), useOpen()];
  return (
    <li className="card-row tight">
      <button
        type="button"
        className="post row"
        disabled={!holder && !staff}
        onClick={() => open(holder ? Duties : Name, post)}
      >
        <span className="grow prose">
          <strong>{post.title}</strong>{" "}
          <span className={holder ? "" : "soft"}>{holder?.officer ?? "Empty"}</span>
        </span>
        {holder && (
          <span className="soft">
            {Object.keys(holder.checked).length} of {items}
          </span>
        )}
        <ChevronRight />
      </button>
    </li>
  );
}

function Duties({ onClose, ...post }: Post & Closable) {
  const [holder, staff, open, { act }] = [useHolder(post.role), useIsStaff(), useOpen(), useAct()];
  if (!holder) return null;
  const commands = post.role === "area_commander";
  return (
    <Dialog title={`${post.title}: ${holder.officer}`} onClose={onClose}>
      <Checklist position={holder} editable={staff} />
      {staff && (
        <div className="row wrap">
          <Button onPress={() => open(Name, post)}>Relieve</Button>
          {!commands && (
            <Button
              onPress={() => act(`Vacate ${post.title}`, "position.vacate", { id: holder.id })}
            >
              Vacate
            </Button>
          )}
        </div>
      )}
    </Dialog>
  );
}

function Name({ role, title, onClose }: Post & Closable) {
  const [[choice, setChoice], { submit }] = [
    useState({ typed: "", officer: "", person: "" }),
    useAct(),
  ];
  const name = () =>
    submit(`Name the ${title}`, "area.staff", {
      role,
      officer: choice.officer,
      person: choice.person || null,
    });
  return (
    <FormDialog title={`Name the ${title}`} submit="Name them" onSubmit={name} onClose={onClose}>
      <NameFields choice={choice} onChange={(part) => setChoice({ ...choice, ...part })} />
    </FormDialog>
  );
}
