import "./unified.css";
import { ArrowRightLeft, LogOut, Radio, UserRoundPlus, X } from "lucide-react";
import { useOperation } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Menu, MenuItem } from "../../ui/Menu";
import { clock } from "../../ui/time";
import { useAct, useMay } from "../acting";
import { useOpen } from "../dialogs";
import { holderOf } from "../organization/tree";
import { Leave, NameCommander } from "./seatDialogs";
import { type Seat, useSeats } from "./seats";
import { Heard, Whose } from "./voice";

export function Commanders() {
  return (
    <ul className="card" aria-label="Commanders">
      {useSeats().seats.map((seat) => (
        <SeatRow key={seat.id} seat={seat} />
      ))}
    </ul>
  );
}

/** On one line, for where the commander's name would stand. */
export function CommandersInBrief() {
  return useSeats().seats.map((seat) => (
    <span key={seat.id} className="commander-in-brief">
      <Whose agency={seat.agency} />{" "}
      {seat.since ? <span>{seat.call_sign || seat.officer}</span> : <i>awaited</i>}
    </span>
  ));
}

function SeatRow({ seat }: { seat: Seat }) {
  const [{ nameOf, speaksFor, atThePost }, { time_zone }] = [useSeats(), useOperation()];
  const [{ agency, since }, open] = [seat, useOpen()];
  const facts = [
    nameOf(agency),
    since && `since ${clock(since, time_zone)}`,
    seat.rank === "leader" && "answers as Command",
  ];
  return (
    <li className="card-row row" aria-label={nameOf(agency)}>
      <p className="grow lines">
        <span className="prose">
          <Whose agency={agency} />{" "}
          {since ? (
            <strong>{holderOf(seat)}</strong>
          ) : (
            <span className="awaited">Commander awaited</span>
          )}
        </span>
        <span className="soft prose">{facts.filter(Boolean).join(" · ")}</span>
        <Heard by={seat.heard_by} />
      </p>
      {!since && speaksFor(agency) && (
        <Button tone="primary" onPress={() => open(NameCommander, { seat })}>
          Join
        </Button>
      )}
      {(speaksFor(agency) || atThePost) && <SeatMenu seat={seat} />}
    </li>
  );
}

function SeatMenu({ seat }: { seat: Seat }) {
  const [{ nameOf, speaksFor, unified }, open] = [useSeats(), useOpen()];
  const [{ act }, may, { agency }] = [useAct(), useMay(), seat];
  const heard = !speaksFor(agency);
  const how = heard ? { icon: Radio, note: "heard by radio" } : {};
  return (
    <Menu label={`Seat of ${nameOf(agency)}`}>
      <MenuItem
        icon={seat.since ? ArrowRightLeft : UserRoundPlus}
        {...how}
        onAction={() => open(NameCommander, { seat })}
      >
        {seat.since ? "Relieve" : "Name its commander"}
      </MenuItem>
      {seat.since && unified && (
        <MenuItem icon={LogOut} {...how} onAction={() => open(Leave, { seat })}>
          Leave unified command
        </MenuItem>
      )}
      {!seat.since && (
        <MenuItem
          icon={LogOut}
          {...how}
          onAction={() => act("Decline the seat", "unified.decline", { agency, heard })}
        >
          Decline
        </MenuItem>
      )}
      {!seat.since && heard && may("unified.withdraw") && (
        <MenuItem
          icon={X}
          onAction={() => act("Withdraw the invitation", "unified.withdraw", { agency })}
        >
          Withdraw the invitation
        </MenuItem>
      )}
    </Menu>
  );
}
