import { ArrowLeft, CircleCheck, Info, Network, RotateCcw } from "lucide-react";
import { useContext, useState } from "react";
import { Link } from "wouter";
import { DrillButton } from "../alarms/Drill";
import { MaydayHere } from "../alarms/MaydayButton";
import { TestSoundItem } from "../alarms/Silence";
import { AccountContext } from "../api/queries";
import { count, INCIDENT_TYPES } from "../api/words";
import { useIncident, useNow, useOperation, usePicture, useRecords } from "../sync/hooks";
import { type Closable, FormDialog } from "../ui/Dialog";
import { Options } from "../ui/fields";
import { Menu, MenuItem } from "../ui/Menu";
import { ExerciseTag } from "../ui/Tags";
import { SignOutItem, ThemeItem, useTitle } from "../ui/TopBar";
import { clock, stopwatch, zoneName } from "../ui/time";
import { actFor, useAct, useMay, useStanding } from "./acting";
import { Connection } from "./Connection";
import { BringIn } from "./complex/BringIn";
import { useLead } from "./complex/links";
import { Details } from "./Details";
import { useOpen } from "./dialogs";
import { useOrganization } from "./organization/context";

export function Header() {
  const account = useContext(AccountContext);
  const [operation, incident] = [useOperation(), useIncident()];
  const [dialog, setDialog] = useState<"details" | "closing">();
  const may = useMay();
  const [{ act }, open, { hasSay }, lead] = [useAct(), useOpen(), useOrganization(), useLead()];
  const closed = operation.status === "closed";
  useTitle(operation.name);

  return (
    <header className="top-bar incident-header row">
      {account && (
        <Link href="/" className="button quiet icon-only" aria-label="All incidents">
          <ArrowLeft />
        </Link>
      )}
      <div className="grow incident-title">
        <h1 className="clip">{operation.name}</h1>
        <p className="row">
          {operation.exercise && <ExerciseTag />}
          <span className="soft clip">
            {[incident.address, INCIDENT_TYPES[incident.type], incident.number]
              .filter(Boolean)
              .join(" · ")}
          </span>
        </p>
      </div>
      <Clocks />
      <Connection />
      <ActingAs />
      {operation.exercise && <DrillButton />}
      <MaydayHere />
      <Menu label="Incident menu">
        <MenuItem icon={Info} onAction={() => setDialog("details")}>
          Incident details
        </MenuItem>
        {hasSay() && !lead && (
          <MenuItem icon={Network} onAction={() => open(BringIn, {})}>
            Bring in another incident
          </MenuItem>
        )}
        {may("incident.close") && (
          <MenuItem icon={CircleCheck} onAction={() => setDialog("closing")}>
            Close incident
          </MenuItem>
        )}
        {closed && may("incident.reopen") && (
          <MenuItem
            icon={RotateCcw}
            onAction={() => act("Reopen the incident", "incident.reopen", {})}
          >
            Reopen incident
          </MenuItem>
        )}
        <TestSoundItem />
        <ThemeItem />
        {account && <SignOutItem />}
      </Menu>
      {dialog === "details" && <Details onClose={() => setDialog(undefined)} />}
      {dialog === "closing" && <Closing onClose={() => setDialog(undefined)} />}
    </header>
  );
}

function Clocks() {
  const { opened_at, closed_at, time_zone } = useOperation();
  const now = useNow();
  return (
    <>
      <p className="reading">
        <time role="timer" aria-label="Elapsed">
          {stopwatch((closed_at ? Date.parse(closed_at) : now) - Date.parse(opened_at))}
        </time>
        <span className="soft">{closed_at ? "Lasted" : "Elapsed"}</span>
      </p>
      <p className="reading wide-only">
        <time>{clock(now, time_zone)}</time>
        <span className="soft">{zoneName(now, time_zone)}</span>
      </p>
    </>
  );
}

function ActingAs() {
  const { id } = useOperation();
  const account = useContext(AccountContext);
  const standings = usePicture((picture) => picture.standings);
  const standing = useStanding();
  const watching = !useMay()("note.add");
  if (standings.length > 1) {
    return (
      <select
        className="input acting-for"
        aria-label="Acting for"
        value={standing?.agency}
        onChange={(event) => actFor(id, event.target.value)}
      >
        <Options of={Object.fromEntries(standings.map(({ agency }) => [agency, `As ${agency}`]))} />
      </select>
    );
  }
  return (
    <p className="reading who wide-only">
      <span className="clip">{account?.name ?? "Share link"}</span>
      <span className="soft">
        {[standing?.agency, watching && "Read-only"].filter(Boolean).join(" · ")}
      </span>
    </p>
  );
}

function Closing({ onClose }: Closable) {
  const { submit } = useAct();
  const { name } = useOperation();
  const units = useRecords("unit").filter(({ status }) => status !== "released").length;
  return (
    <FormDialog
      title={`Close ${name}?`}
      submit="Close incident"
      onSubmit={() => submit(`Close ${name}`, "incident.close", {})}
      onClose={onClose}
    >
      <p>
        {units > 0 && <strong>{count(units, "unit")} still on scene will be released. </strong>}
        The map and journal stay readable, and the incident can be reopened.
      </p>
    </FormDialog>
  );
}
