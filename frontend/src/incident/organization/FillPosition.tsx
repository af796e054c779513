import { type ReactNode, useState } from "react";
import type { ActionBody, Position } from "../../api/types";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { Chips, TextField } from "../../ui/fields";
import { useAct } from "../acting";
import { useCatalogue } from "../doctrine";
import { NameChief } from "../unified/proposalDialogs";
import { isOperationsChief, useSeats } from "../unified/seats";
import { useOrganization } from "./context";
import { NameFields, OfficerField, useOfficer } from "./OfficerField";
import { isTactical, titleOf } from "./tree";

type Post = Pick<ActionBody<"position.fill">, "element" | "role" | "rank">;
type StaffRole = NonNullable<Post["role"]>;

/** Names a position's holder or, given a rank, a deputy or an assistant to them. */
export function FillPosition({
  position,
  rank,
  onClose,
}: { position: Position; rank?: Post["rank"] } & Closable) {
  const element = useOrganization().boxes.get(position.element ?? "")?.element;
  const [{ submit }, { unified }] = [useAct(), useSeats()];
  if (unified && !rank && isOperationsChief(position)) return <NameChief onClose={onClose} />;
  const post = element ? { element: element.id, rank } : { role: position.role as StaffRole, rank };
  // A leader and an objective are given in the same breath.
  const unbriefed =
    !rank && element && !element.objective && (isTactical(element) || element.kind === "branch");

  async function brief(objective: string) {
    if (element && objective.trim())
      await submit(`Brief ${element.name}: ${objective}`, "element.edit", {
        id: element.id,
        objective,
      });
  }

  return (
    <Filling
      title={`${rank ? `Add ${rank === "deputy" ? "a deputy" : "an assistant"} to` : "Name"} the ${titleOf(position, element)}`}
      post={post}
      position={position}
      after={
        unbriefed && <TextField label="Objective (optional)" name="objective" maxLength={1000} />
      }
      onFilled={(value) => brief(value("objective"))}
      onClose={onClose}
    />
  );
}

export function AddStaff({ role: first, onClose }: { role?: StaffRole } & Closable) {
  const { staff } = useOrganization();
  const roles = (useCatalogue()?.roles ?? []).filter(
    ({ key, kind }) =>
      kind === "staff" &&
      key !== "commander" &&
      !staff.some((each) => each.role === key && each.since),
  );
  const [role, setRole] = useState(first);
  const options = Object.fromEntries(roles.map(({ key, title }) => [key, title]));
  return (
    <Filling
      title="Add to the command staff"
      post={{ role }}
      before={
        <Chips label="Position" name="role" options={options} value={role} onChange={setRole} />
      }
      onClose={onClose}
    />
  );
}

interface FillingProps extends Closable {
  title: string;
  post: Post;
  position?: Position;
  before?: ReactNode;
  after?: ReactNode;
  onFilled?(value: (name: string) => string): Promise<void>;
}

function Filling({ title, post, position, before, after, onFilled, onClose }: FillingProps) {
  const [officer, { submit }] = [useOfficer(), useAct()];

  async function fill(value: (name: string) => string) {
    await submit(`${title}: ${officer.name}`, "position.fill", { ...post, ...officer.body });
    await onFilled?.(value);
  }

  return (
    <FormDialog title={title} submit="Assign" onSubmit={fill} onClose={onClose}>
      {before}
      <OfficerField label="Officer of" position={position} {...officer.field} />
      <NameFields {...officer.field} />
      {after}
    </FormDialog>
  );
}
