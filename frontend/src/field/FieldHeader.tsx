import { LayoutGrid, LocateFixed, LocateOff, LogOut, Ruler, SunMedium } from "lucide-react";
import { TestSoundItem } from "../alarms/Silence";
import { dotted, STRATEGIES } from "../api/words";
import { clearDevice } from "../device/leaving";
import { useOpenPar } from "../incident/accountability/par";
import { Connection } from "../incident/Connection";
import { useCommand } from "../incident/doctrine";
import { holderOf, type Tree } from "../incident/organization/tree";
import { units } from "../map/preferences";
import { departure } from "../outgoing/leaving";
import { useNow, useOperation, useRecords, useStore } from "../sync/hooks";
import { InstallItem, ThemeItem } from "../ui/deviceItems";
import { Menu, MenuItem } from "../ui/Menu";
import { Until } from "../ui/Since";
import { ExerciseTag } from "../ui/Tags";
import { stopwatch } from "../ui/time";
import { useTitle } from "../ui/title";
import { awake, canStayAwake } from "./awake";
import { sharing } from "./beacon";
import { useLink } from "./crew";
import { CrewMayday } from "./mayday";

const LEAVING = {
  words: "Leave",
  caution: "This clears MACS from this device. You would need the QR code again.",
  clear: clearDevice,
  to: "/view/",
};

export function FieldHeader({ tree }: { tree: Tree }) {
  const [{ name, exercise }, command] = [useOperation(), useCommand()];
  useTitle(name);
  return (
    <header className="field-header">
      <div className="top-bar row">
        <div className="grow">
          <h1 className="clip">{name}</h1>
          <p className="soft clip">
            {command
              ? dotted(command.name, tree.commander?.call_sign || holderOf(tree.commander))
              : "No command yet"}
          </p>
        </div>
        <Connection />
        <CrewMayday />
        <FieldMenu />
      </div>
      <p className="readings row">
        {exercise && <ExerciseTag />}
        {command?.strategy && (
          <span className={`tag strategy ${command.strategy}`}>{STRATEGIES[command.strategy]}</span>
        )}
        <span className="grow" />
        <NextPar />
        <Elapsed />
      </p>
    </header>
  );
}

function NextPar() {
  const [[clock], par] = [useRecords("par_clock"), useOpenPar()];
  if (par) return <span>PAR now</span>;
  if (!clock?.due_at) return null;
  return (
    <span>
      PAR in <Until moment={clock.due_at} />
    </span>
  );
}

function Elapsed() {
  const [{ opened_at, closed_at }, now] = [useOperation(), useNow()];
  if (closed_at) return <span className="tag solid">Closed</span>;
  return (
    <time role="timer" aria-label="Elapsed" className="soft">
      {stopwatch(now - Date.parse(opened_at))}
    </time>
  );
}

function FieldMenu() {
  const [{ id, kind }, { unit }] = [useOperation(), useLink()];
  const [shared, lit, system] = [useStore(sharing), useStore(awake), useStore(units)];
  return (
    <Menu label="Menu">
      {kind === "incident" && (
        <MenuItem
          icon={LayoutGrid}
          onAction={() => location.assign(`/watch/${id}/board${location.hash}`)}
        >
          Command board
        </MenuItem>
      )}
      {unit && (
        <MenuItem icon={shared ? LocateOff : LocateFixed} onAction={() => sharing.set(!shared)}>
          {shared ? "Stop sending my position" : "Send my position"}
        </MenuItem>
      )}
      {canStayAwake && (
        <MenuItem icon={SunMedium} onAction={() => awake.set(!lit)}>
          {lit ? "Let the screen sleep" : "Keep the screen on"}
        </MenuItem>
      )}
      <MenuItem icon={Ruler} onAction={() => units.set(system === "us" ? "metric" : "us")}>
        {system === "us" ? "Use metres" : "Use feet and miles"}
      </MenuItem>
      <TestSoundItem />
      <ThemeItem />
      <InstallItem />
      <MenuItem icon={LogOut} onAction={() => departure.set(LEAVING)}>
        Leave, and clear this device
      </MenuItem>
    </Menu>
  );
}
