import { FileSignature, LogOut, Truck } from "lucide-react";
import { Link } from "wouter";
import { titleOf } from "../alarms/open";
import { count, STRATEGIES } from "../api/words";
import { covers } from "../incident/area/membership";
import { useOpen } from "../incident/dialogs";
import { TrendTag } from "../incident/requests/Situation";
import { wanted } from "../incident/requests/words";
import { useNow, useRecords } from "../sync/hooks";
import { Menu, MenuItem } from "../ui/Menu";
import { roughly } from "../ui/time";
import { Delegate, Release } from "./joining";
import { MoveUnit } from "./MoveUnit";
import { all, useOverseen } from "./overseen";
import { Patients } from "./Patients";
import { type Entry, isCommitted, type Place, useIsStaff } from "./picture";

/** A report older than this is marked. */
const STALE_MS = 30 * 60_000;

export function IncidentCard({ entry, parts }: { entry: Entry; parts: Place[] }) {
  const { id, name, rank } = entry;
  const [overseen, marks, staff, open] = [
    useOverseen(),
    useRecords("critical_resource"),
    useIsStaff(),
    useOpen(),
  ];
  const [own, ids] = [overseen.get(id), [id, ...parts.map((each) => each.id)]];
  const whole = ids.map((each) => overseen.get(each));
  const alarms = whole
    .flatMap((tables) => all(tables, "alarm"))
    .filter(({ ended_at }) => !ended_at);
  const units = whole.flatMap((tables) => all(tables, "unit")).filter(isCommitted);
  const coming = units.filter(({ status }) => status === "en_route").length;
  const critical = units.filter((unit) => marks.some((mark) => covers(mark, unit)));
  const needs = useRecords("request").filter(
    ({ origin, status }) => status === "waiting" && ids.includes(origin),
  );
  const command = all(own, "command").find(({ terminated_at }) => !terminated_at);
  const commanders = all(own, "position").filter(
    ({ role, since, rank }) =>
      role === "commander" && since && ["leader", "unified"].includes(rank),
  );
  const lead = all(own, "oversight").find(({ kind }) => kind === "incident");
  const [situation] = all(own, "situation");
  const size = [
    situation?.size,
    typeof situation?.contained === "number" && `${situation.contained}% contained`,
  ];

  return (
    <li className={`card ranked ${alarms.length ? "alarmed" : ""}`} aria-label={name}>
      <span className="rank">{rank}</span>
      <div className="row">
        <Link href={`/incidents/${id}`} className="grow prose opens">
          {name}
        </Link>
        {staff && (
          <Menu label={`More for ${name}`}>
            <MenuItem icon={Truck} onAction={() => open(MoveUnit, { to: id })}>
              Send a unit here
            </MenuItem>
            <MenuItem icon={FileSignature} onAction={() => open(Delegate, { entry })}>
              Delegation of authority
            </MenuItem>
            <MenuItem icon={LogOut} onAction={() => open(Release, { entry })}>
              Release from the area
            </MenuItem>
          </Menu>
        )}
      </div>
      <p className="row wrap tags">
        {alarms.map((alarm) => (
          <span key={alarm.id} className="tag life">
            {titleOf(alarm)}
          </span>
        ))}
        {command?.strategy && <span className="tag solid">{STRATEGIES[command.strategy]}</span>}
        {situation?.trend && <TrendTag trend={situation.trend} />}
        <span className="prose">{size.filter(Boolean).join(" · ")}</span>
      </p>
      <p className="soft prose">
        {commanders.length > 1
          ? `Unified: ${commanders.map(({ agency }) => agency).join(", ")}`
          : commanders.map(({ officer, call_sign }) => officer || call_sign).join() ||
            "Nobody has command"}
        {" · "}
        <Reported at={situation?.reported_at} />
      </p>
      <p className="row wrap tags">
        {count(units.length, "unit")}
        {coming > 0 && `, ${coming} en route`}
        {critical.map((unit) => (
          <span key={unit.id} className="tag scarce">
            {unit.call_sign}
          </span>
        ))}
      </p>
      <Patients tallies={whole.flatMap((tables) => all(tables, "patient_tally"))} />
      {lead && <p className="soft prose">Part of {lead.name}</p>}
      {parts.length > 0 && (
        <p className="soft prose">With {parts.map((each) => each.name).join(", ")}</p>
      )}
      {needs.length > 0 && (
        <p className="unmet prose">
          Needs {needs.map((each) => wanted(each, each.outstanding)).join(", ")}
        </p>
      )}
    </li>
  );
}

function Reported({ at }: { at?: string }) {
  const age = useNow(20_000) - Date.parse(at ?? "");
  return (
    <span className={age < STALE_MS ? "" : "unmet"}>
      {at ? `report ${roughly(age)} old` : "no report yet"}
    </span>
  );
}
