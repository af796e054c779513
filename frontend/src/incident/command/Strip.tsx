import "./command.css";
import {
  ArrowRightLeft,
  ChevronDown,
  CircleStop,
  FileSignature,
  ListChecks,
  MessageSquareText,
  RadioTower,
  Settings2,
  Timer,
  TriangleAlert,
  UserRoundPlus,
  UsersRound,
} from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import type { Command } from "../../api/types";
import { BENCHMARKS, count, ordinal, STRATEGIES } from "../../api/words";
import { useIncident, useNow, useOperation, useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Menu, MenuItem } from "../../ui/Menu";
import { clock, roughly } from "../../ui/time";
import { InsideReading, ParReading } from "../accountability/ParStatus";
import { useAct, useMay } from "../acting";
import { useOpen } from "../dialogs";
import { modesOf, useCommand, useSettings } from "../doctrine";
import { useCurrentNotices } from "../notices/current";
import { useOrganization } from "../organization/context";
import { AddStaff } from "../organization/FillPosition";
import { holderOf } from "../organization/tree";
import { usePlace } from "../place";
import { CommandersInBrief } from "../unified/Commanders";
import { InviteCommander } from "../unified/seatDialogs";
import { useSeats } from "../unified/seats";
import { BenchmarkMenu } from "./Benchmarks";
import { WriteDelegation } from "./Delegations";
import { Establish } from "./Establish";
import { FollowUp, ProgressReport } from "./Reports";
import { EditCommand, SetTimers, Terminate } from "./settings";
import { AssumeCommand, Transfer } from "./Transfer";

/** Who has command and what they have declared, in view on every panel. */
export function Strip() {
  const [command, { hasSay }, { linkTo }] = [useCommand(), useOrganization(), usePlace()];
  const notices = useCurrentNotices().filter(({ strength }) => strength !== "do").length;
  return (
    <section className="strip row" aria-label="Command status">
      {command ? <InCommand command={command} /> : <NoCommand />}
      <InsideReading />
      <ParReading />
      <Alarm />
      {command && (hasSay() ? <BenchmarkMenu /> : <LastBenchmark />)}
      {command && hasSay() && <ReportButton command={command} />}
      {notices > 0 && (
        <Link href={linkTo("command")} className="button due">
          <TriangleAlert /> {count(notices, "notice")}
        </Link>
      )}
    </section>
  );
}

function NoCommand() {
  const [[ended], { time_zone }] = [useRecords("command"), useOperation()];
  const [{ hasSay }, open] = [useOrganization(), useOpen()];
  return (
    <div className="grow row strip-command">
      {hasSay() && (
        <Button
          tone={ended ? "plain" : "primary"}
          icon={RadioTower}
          onPress={() => open(Establish, {})}
        >
          Establish command
        </Button>
      )}
      <p className="soft clip">
        {ended?.terminated_at
          ? `${ended.name} was terminated at ${clock(ended.terminated_at, time_zone)}`
          : "Nobody has command"}
      </p>
    </div>
  );
}

function InCommand({ command }: { command: Command }) {
  const [{ commander: position }, settings] = [useOrganization(), useSettings()];
  const [open, { act }, may] = [useOpen(), useAct(), useMay()];
  const { strategy } = command;
  const { seats, own } = useSeats();
  const mine = seats.length ? own?.since && own : position;
  const facts = [
    !seats.length && holderOf(position),
    modesOf(settings)[command.mode],
    command.channel,
  ];
  const face = (
    <span className="two-lines">
      <strong className="clip">{command.name}</strong>
      <span className="soft clip">
        <CommandersInBrief />
        {facts.filter(Boolean).join(" · ")}
      </span>
    </span>
  );
  return (
    <>
      <div className="grow row strip-command">
        <Reading label="Command menu" face={face}>
          {mine && (
            <MenuItem icon={ArrowRightLeft} onAction={() => open(Transfer, { position: mine })}>
              Transfer command
            </MenuItem>
          )}
          {may("unified.invite") && (
            <MenuItem icon={UsersRound} onAction={() => open(InviteCommander, {})}>
              {seats.length ? "Invite a commander" : "Unify command"}
            </MenuItem>
          )}
          <MenuItem icon={Settings2} onAction={() => open(EditCommand, { command })}>
            Mode, post and channel
          </MenuItem>
          <MenuItem icon={UserRoundPlus} onAction={() => open(AddStaff, {})}>
            Add command staff
          </MenuItem>
          <MenuItem icon={MessageSquareText} onAction={() => open(FollowUp, {})}>
            Follow-up report
          </MenuItem>
          <MenuItem icon={ListChecks} onAction={() => act("Call a PAR", "par.start", {})}>
            Call a PAR
          </MenuItem>
          <MenuItem icon={Timer} onAction={() => open(SetTimers, { command })}>
            Timers
          </MenuItem>
          {may("delegation.write") && (
            <MenuItem icon={FileSignature} onAction={() => open(WriteDelegation, {})}>
              Delegation of authority
            </MenuItem>
          )}
          {position && (
            <MenuItem icon={TriangleAlert} onAction={() => open(AssumeCommand, { position })}>
              Command cannot be raised
            </MenuItem>
          )}
          <MenuItem icon={CircleStop} onAction={() => open(Terminate, { command })}>
            Terminate command
          </MenuItem>
        </Reading>
      </div>
      <Reading
        label="Strategy"
        className={`strategy ${strategy}`}
        face={strategy ? STRATEGIES[strategy] : "No strategy"}
      >
        {settings.strategies.map((each) => (
          <MenuItem
            key={each}
            disabled={each === strategy}
            onAction={() => act(`Declare ${each}`, "command.declare_strategy", { strategy: each })}
          >
            {STRATEGIES[each]}
          </MenuItem>
        ))}
      </Reading>
    </>
  );
}

function Alarm() {
  const [{ alarm }, { act }] = [useIncident(), useAct()];
  const levels = Array.from(
    { length: Math.min(20, Math.max(5, alarm + 1)) },
    (_, index) => index + 1,
  );
  return (
    <Reading label="Alarm level" face={`${ordinal(alarm)} alarm`}>
      {levels.map((level) => (
        <MenuItem
          key={level}
          disabled={level === alarm}
          onAction={() => act(`${ordinal(level)} alarm`, "command.set_alarm", { alarm: level })}
        >
          {`${ordinal(level)} alarm`}
        </MenuItem>
      ))}
    </Reading>
  );
}

function LastBenchmark() {
  const last = useRecords("benchmark").findLast((each) => !each.element && !each.former_element);
  const { time_zone } = useOperation();
  return (
    last && (
      <p className="button fixed reached">
        {BENCHMARKS[last.kind]} {clock(last.reached_at, time_zone)}
      </p>
    )
  );
}

function ReportButton({ command }: { command: Command }) {
  const [now, open] = [useNow(), useOpen()];
  const left = command.report_due_at && roughly(Date.parse(command.report_due_at) - now + 59_999);
  return (
    <Button
      icon={MessageSquareText}
      className={command.report_owed && "due"}
      aria-label="Progress report"
      onPress={() => open(ProgressReport, {})}
    >
      {command.report_owed ? "Report due" : left ? <time>Report in {left}</time> : "Report"}
    </Button>
  );
}

interface ReadingProps {
  label: string;
  face: ReactNode;
  className?: string;
  children: ReactNode;
}

/** A fact that everyone reads, and that opens a menu for those who may change it. */
function Reading({ label, face, className = "", children }: ReadingProps) {
  if (!useOrganization().hasSay()) return <p className={`button fixed ${className}`}>{face}</p>;
  const trigger = (
    <Button className={className}>
      <span className="unseen">{label}: </span>
      {face}
      <ChevronDown />
    </Button>
  );
  return (
    <Menu label={label} trigger={trigger}>
      {children}
    </Menu>
  );
}
