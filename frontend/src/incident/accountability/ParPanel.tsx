import { Check, ListChecks, Timer, UserRoundSearch } from "lucide-react";
import { useState } from "react";
import { ToggleButton } from "react-aria-components";
import type { Par, ParCall, Unit } from "../../api/types";
import { count, PAR_CAUSES } from "../../api/words";
import { useOperation, useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Since, Until } from "../../ui/Since";
import { clock, minutesAndSeconds } from "../../ui/time";
import { useAct } from "../acting";
import { lanesOf } from "../board/lanes";
import { SetTimers } from "../command/settings";
import { useOpen } from "../dialogs";
import { useCommand } from "../doctrine";
import { useOrganization } from "../organization/context";
import { byCallSign } from "../organization/tree";
import { ReportMissing } from "./crewDialogs";
import { usePassport, useUnitsInTrouble } from "./crews";
import { Group, UnitName } from "./Group";
import { ParAnswer } from "./ParAnswer";
import { useCalls, useOpenPar } from "./par";

const MOST_EARLIER = 10;

export function ParPanel() {
  const [par, [timer], command] = [useOpenPar(), useRecords("par_clock"), useCommand()];
  const [{ accountsFor, hasSay }, { act }, open] = [useOrganization(), useAct(), useOpen()];
  const earlier = useRecords("par")
    .filter(({ status }) => status !== "open")
    .sort((a, b) => b.number - a.number);
  const next = timer?.due_at ? (
    <>
      In <Until moment={timer.due_at} />, and every {command?.timers.par} min.
    </>
  ) : command ? (
    "The timer is off."
  ) : (
    "The timer runs while there is a command."
  );
  return (
    <>
      {par && <Roll par={par} />}
      <Group
        title="Next PAR"
        note={next}
        tools={
          <>
            {command && hasSay() && (
              <Button
                icon={Timer}
                aria-label="Timers"
                onPress={() => open(SetTimers, { command })}
              />
            )}
            {accountsFor() && (
              <Button
                tone={par ? "plain" : "primary"}
                icon={ListChecks}
                onPress={() => act("Call a PAR", "par.start", {})}
              >
                {par?.whole ? "Start again" : "Call a PAR"}
              </Button>
            )}
          </>
        }
      />
      {earlier.length > 0 && (
        <Group
          title="Earlier"
          note={earlier.length > MOST_EARLIER && "The rest are in the journal."}
        >
          {earlier.slice(0, MOST_EARLIER).map((each) => (
            <Ended key={each.id} par={each} />
          ))}
        </Group>
      )}
    </>
  );
}

/** Its groups keep their order and their size as answers come, so nothing moves under a finger. */
function Roll({ par }: { par: Par }) {
  const [organization, calls, agencies] = [
    useOrganization(),
    useCalls(),
    useRecords("participant"),
  ];
  const [by, setBy] = useState<"element" | "agency">("element");
  const called = byCallSign(organization.units.filter(({ id }) => calls.has(id)));
  const silent = (units: Unit[]) => units.filter(({ id }) => !calls.get(id)?.answered_at);
  const groups =
    by === "element"
      ? [
          ...lanesOf(organization, organization.units, new Set()),
          {
            key: "gone",
            name: "Released",
            units: called.filter((each) => each.status === "released"),
          },
        ]
      : [...new Set(called.map(({ agency }) => agency))].sort().map((code) => ({
          key: code,
          name: agencies.find(({ agency }) => agency === code)?.name ?? code,
          units: called.filter(({ agency }) => agency === code),
        }));
  const answered = called.length - silent(called).length;
  return (
    <>
      <section className="card roll" aria-label={`PAR ${par.number}`}>
        <header className="row wrap">
          <div className="grow">
            <h2>
              PAR {par.number}: {answered} of {count(called.length, "unit")}
            </h2>
            <p className="soft">
              {PAR_CAUSES[par.cause]} · open for <Since moment={par.started_at} />
            </p>
          </div>
          {(["element", "agency"] as const).map((each) => (
            <ToggleButton
              key={each}
              className="button"
              isSelected={by === each}
              onChange={() => setBy(each)}
            >
              By {each}
            </ToggleButton>
          ))}
        </header>
        <progress aria-label="Answered" value={answered} max={called.length} />
      </section>
      {groups.map(({ key, name, units: all }) => {
        const units = all.filter(({ id }) => calls.has(id));
        const waiting = silent(units);
        return (
          units.length > 0 && (
            <Group
              key={key}
              title={name}
              note={`${units.length - waiting.length} of ${units.length} answered`}
              tools={
                waiting.length ? (
                  <ParAnswer name={name} units={waiting} />
                ) : (
                  <span className="tag good">
                    <Check /> Complete
                  </span>
                )
              }
            >
              {units.map((unit) => (
                <Called key={unit.id} unit={unit} call={calls.get(unit.id)} />
              ))}
            </Group>
          )
        );
      })}
    </>
  );
}

function Called({ unit, call }: { unit: Unit; call?: ParCall }) {
  const [{ time_zone }, passport, open] = [useOperation(), usePassport(unit), useOpen()];
  const [{ accountsFor }, inTrouble] = [useOrganization(), useUnitsInTrouble().has(unit.id)];
  if (!call) return null;
  const crew = unit.personnel === null ? "not counted" : `crew of ${unit.personnel}`;
  return (
    <li className={`row called ${inTrouble ? "in-trouble" : ""}`} aria-label={unit.call_sign}>
      <p className="grow row wrap heading">
        <UnitName unit={unit} />
        {inTrouble && <span className="tag life">MAYDAY</span>}
        <span className="soft">
          {passport?.inside
            ? `${crew}, ${passport.uncounted ? "all" : passport.inside} inside`
            : crew}
        </span>
      </p>
      {call.answered_at ? (
        <span className="row answered">
          <Check /> <span className="unseen">Answered at</span>
          <time>{clock(call.answered_at, time_zone)}</time>
        </span>
      ) : (
        <>
          <span className="silent">
            Silent <Since moment={call.waiting_since} />
          </span>
          <ParAnswer name={unit.call_sign} units={[unit]} byName words="PAR" />
          {accountsFor(unit) && (
            <Button
              tone="quiet"
              icon={UserRoundSearch}
              aria-label={`A member of ${unit.call_sign} is missing`}
              onPress={() => open(ReportMissing, { unit })}
            />
          )}
        </>
      )}
    </li>
  );
}

function Ended({ par }: { par: Par }) {
  const { time_zone } = useOperation();
  const took = minutesAndSeconds(Date.parse(par.ended_at ?? "") - Date.parse(par.started_at));
  const silent = par.silent.length > 8 ? count(par.silent.length, "unit") : par.silent.join(", ");
  const outcome =
    par.status === "complete"
      ? `${count(par.called ?? 0, "unit")} accounted for in ${took}`
      : `${par.status === "superseded" ? "Taken over by the next" : "Abandoned"}, with ${silent} silent`;
  return (
    <li className="row">
      <time>{clock(par.started_at, time_zone)}</time>
      <div className="grow">
        <strong>PAR {par.number}</strong> · {PAR_CAUSES[par.cause]}
        <p className="soft prose">{outcome}</p>
      </div>
      {par.status === "complete" && <Check className="answered" aria-label="Complete" />}
    </li>
  );
}
