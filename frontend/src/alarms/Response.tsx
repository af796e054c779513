/** Command's response to a Mayday: the two steps that MACS can take, and the checklist. */
import { BellPlus, Check as Done, LifeBuoy, Pencil } from "lucide-react";
import type { ReactNode } from "react";
import type { ActionBody, Mayday } from "../api/types";
import { ordinal } from "../api/words";
import { useAct, useMay } from "../incident/acting";
import { useOpen } from "../incident/dialogs";
import { useCatalogue } from "../incident/doctrine";
import { useOrganization } from "../incident/organization/context";
import { byCallSign } from "../incident/organization/tree";
import { useIncident, useOperation, useTable } from "../sync/hooks";
import { Button } from "../ui/Button";
import { Check } from "../ui/fields";
import { clock } from "../ui/time";
import { DescribeMayday, SendRescue } from "./maydayDialogs";

type Item = ActionBody<"mayday.check">["item"];

export function MaydayTools({ mayday, children }: { mayday: Mayday; children?: ReactNode }) {
  const [may, open] = [useMay(), useOpen()];
  if (!may("mayday.describe")) return null;
  return (
    <div className="row wrap">
      <FirstSteps mayday={mayday} />
      <Button icon={Pencil} onPress={() => open(DescribeMayday, { mayday })}>
        Add details
      </Button>
      {children}
    </div>
  );
}

/** Each keeps its place once it is done, so that a second tap presses nothing new. */
function FirstSteps({ mayday }: { mayday: Mayday }) {
  const [{ units, guards }, passports, { alarm }] = [
    useOrganization(),
    useTable("passport"),
    useIncident(),
  ];
  const [{ act }, open] = [useAct(), useOpen()];
  const { id, steps } = mayday;
  if (!guards) return null;
  const [team, another] = byCallSign(units).filter(
    (unit) => passports.get(unit.id)?.rit === "ready" && unit.id !== mayday.unit,
  );

  function send() {
    if (team && !steps.send_rit) act("Send the RIT", "mayday.send_rit", { id });
    else open(SendRescue, { mayday });
  }

  return (
    <>
      <Button tone={steps.send_rit ? "plain" : "primary"} icon={LifeBuoy} onPress={send}>
        {steps.send_rit
          ? "Send another crew…"
          : !team
            ? "No RIT: send a crew…"
            : another
              ? "Send RIT"
              : `Send RIT (${team.call_sign})`}
      </Button>
      <Button
        tone={steps.next_alarm ? "plain" : "primary"}
        icon={steps.next_alarm ? Done : BellPlus}
        isDisabled={!!steps.next_alarm}
        onPress={() => act("Request the next alarm", "mayday.request_alarm", { id })}
      >
        {steps.next_alarm
          ? "Next alarm requested"
          : `Request ${ordinal(alarm + 1)} alarm + medical`}
      </Button>
    </>
  );
}

export function Checklist({ mayday, unfolded }: { mayday: Mayday; unfolded: boolean }) {
  const [items, { time_zone }] = [useCatalogue()?.mayday_checklist ?? {}, useOperation()];
  const [{ act }, may] = [useAct(), useMay()("mayday.check")];
  const { id, steps } = mayday;
  return (
    <details aria-label="Checklist" open={unfolded}>
      <summary>
        <strong>Checklist</strong>{" "}
        <span className="soft">
          {Object.keys(steps).length} of {Object.keys(items).length}
        </span>
      </summary>
      <ul className="mayday-checklist">
        {Object.entries(items).map(([item, words]) => {
          const step = steps[item];
          return (
            <li key={item}>
              <Check
                checked={!!step}
                disabled={!may}
                onChange={() => act(words, "mayday.check", { id, item: item as Item, done: !step })}
              >
                {words}
                {step && (
                  <span className="soft">
                    {" "}
                    {[step.by, step.agency].filter(Boolean).join(", ")} ·{" "}
                    {clock(step.at, time_zone)}
                  </span>
                )}
              </Check>
            </li>
          );
        })}
      </ul>
    </details>
  );
}
