/** What a crew says with a tap or two: its status, and its answer to a PAR. */
import { ChevronUp, ListChecks } from "lucide-react";
import { useEffect } from "react";
import { chime } from "../alarms/siren";
import type { ActionBody, Unit } from "../api/types";
import { useCalls, useOpenPar } from "../incident/accountability/par";
import { useAct } from "../incident/acting";
import { useWaiting } from "../sync/hooks";
import { Button } from "../ui/Button";
import { Menu, MenuItem } from "../ui/Menu";
import { Since } from "../ui/Since";
import { statusOf } from "./Assignment";
import { useLink } from "./crew";

type Status = ActionBody<"field.report_status">["status"];

const STATUSES: Record<Status, string> = {
  on_scene: "On scene",
  assigned: "Assigned",
  available: "Available",
  out_of_service: "Out of service",
};

export function StatusButton({ unit }: { unit: Unit }) {
  const { act } = useAct();
  const unsent = useWaiting().findLast((letter) => letter.name === "field.report_status")?.body
    .status;
  const report = (status: Status) =>
    act(`${unit.call_sign}: ${STATUSES[status]}`, "field.report_status", { status });
  if ((unsent ?? unit.status) === "en_route") {
    return (
      <Button tone="primary" onPress={() => report("on_scene")}>
        We are on scene
      </Button>
    );
  }
  const present = unsent ? STATUSES[unsent] : statusOf(unit);
  const trigger = (
    <Button aria-label={`Status: ${present}${unsent ? ", not sent yet" : ""}`}>
      {present} {unsent ? <span className="tag caution">NOT SENT</span> : <ChevronUp />}
    </Button>
  );
  return (
    <Menu label="Status" trigger={trigger}>
      {(["assigned", "available", "out_of_service"] as const).map((status) => (
        <MenuItem
          key={status}
          disabled={STATUSES[status] === present}
          onAction={() => report(status)}
        >
          {STATUSES[status]}
        </MenuItem>
      ))}
    </Menu>
  );
}

/** Shown for as long as the open PAR waits for this unit. */
export function ParCall({ unit }: { unit: Unit }) {
  const [par, call, { act }, link] = [useOpenPar(), useCalls().get(unit.id), useAct(), useLink()];
  const unsent = useWaiting().some(
    ({ name, body }) => name === "field.answer_par" && body.id === par?.id,
  );
  const calledAt = call && !call.answered_at ? call.called_at : undefined;
  useEffect(() => {
    if (!calledAt) return;
    chime();
    if (navigator.userActivation?.hasBeenActive) navigator.vibrate?.([200, 100, 200]);
  }, [calledAt]);
  if (!par || !calledAt) return null;
  const answer = () =>
    act(`PAR ${par.number}: ${unit.call_sign} all accounted for`, "field.answer_par", {
      id: par.id,
    });
  return (
    <section className="par-call row" aria-label="PAR" role="alert">
      <ListChecks />
      <p className="grow">
        <strong>
          PAR {par.number} · <Since moment={calledAt} />
        </strong>
        <br />
        {unsent
          ? "Your answer has not gone yet. Use the radio."
          : link.unit
            ? "Count your crew."
            : `Answer for ${unit.call_sign} by radio.`}
      </p>
      {link.unit && !unsent && (
        <Button tone="primary" onPress={answer}>
          All accounted for
        </Button>
      )}
    </section>
  );
}
