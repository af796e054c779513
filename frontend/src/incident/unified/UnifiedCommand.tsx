import "./unified.css";
import { Pencil, Plus, UserRound, UsersRound } from "lucide-react";
import { useOperation, useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Menu, MenuItem } from "../../ui/Menu";
import { useMay, useStanding } from "../acting";
import { useOpen } from "../dialogs";
import { Agreement } from "./Agreement";
import { Commanders } from "./Commanders";
import { AddConstraint, Constraints } from "./Constraints";
import { ProposeSingle, Write } from "./proposalDialogs";
import { SUBJECTS, type Subject, WRITTEN } from "./proposals";
import { InviteCommander } from "./seatDialogs";
import { useSeats } from "./seats";

/** Who commands, and what they have agreed, for an incident or an area command. */
export function UnifiedCommand() {
  const [{ leader, seats, unified, atThePost }, { kind }] = [useSeats(), useOperation()];
  const [may, open, standing] = [useMay(), useOpen(), useStanding()];
  const recorded = useRecords("proposal").length + useRecords("constraint").length;
  if (!recorded && !(leader && (seats.length || may("constraint.add")))) return null;

  // A share link sees who commands, but nothing of their debate.
  const subjects = (standing ? (Object.keys(SUBJECTS) as Subject[]) : []).filter(
    (subject) => subject !== "operations_chief" || kind === "incident",
  );
  const title = seats.length ? "Unified command" : "Objectives and constraints";
  const invite = leader && may("unified.invite") && (() => open(InviteCommander, {}));
  return (
    <section className="unified" aria-label={title}>
      <header className="row">
        <h2 className="grow">{title}</h2>
        {invite && seats.length > 0 && (
          <Button icon={Plus} aria-label="Invite a commander" onPress={invite}>
            Invite
          </Button>
        )}
        {unified && atThePost && (
          <Menu label="More for unified command">
            <MenuItem icon={UserRound} onAction={() => open(ProposeSingle, {})}>
              Return to a single command
            </MenuItem>
          </Menu>
        )}
      </header>
      {seats.length > 0 && <Commanders />}
      {subjects.map((subject) => (
        <Agreement key={subject} subject={subject} />
      ))}
      {standing && <Constraints />}
      {leader && !unified && may("constraint.add") && (
        <div className="row wrap">
          <Menu label="Record" trigger={<Button icon={Pencil}>Record</Button>}>
            {(atThePost ? WRITTEN : []).map((subject) => (
              <MenuItem key={subject} onAction={() => open(Write, { subject })}>
                {SUBJECTS[subject].title}
              </MenuItem>
            ))}
            <MenuItem onAction={() => open(AddConstraint, {})}>A constraint</MenuItem>
          </Menu>
          {invite && !seats.length && (
            <Button icon={UsersRound} onPress={invite}>
              Unify command
            </Button>
          )}
        </div>
      )}
    </section>
  );
}
