import { CircleCheck, Merge } from "lucide-react";
import type { Alarm } from "../api/types";
import { OUTCOMES } from "../api/words";
import { Group } from "../incident/accountability/Group";
import { useMay } from "../incident/acting";
import { useOpen } from "../incident/dialogs";
import { useOrganization } from "../incident/organization/context";
import { useInView, usePlace } from "../incident/place";
import { useOperation, useRecords, useTable } from "../sync/hooks";
import { Button } from "../ui/Button";
import { Since } from "../ui/Since";
import { clock, minutesAndSeconds } from "../ui/time";
import { Acknowledgements } from "./Acknowledgements";
import { DrillCard } from "./Drill";
import { Facts } from "./facts";
import { EndMayday, MergeMayday } from "./maydayDialogs";
import { titleOf, useOpenAlarms } from "./open";
import { Checklist, MaydayTools } from "./Response";
import { EndSignal, Signal, SignalButtons } from "./signals";

export function AlarmsPanel() {
  const [alarms, open, may, { exercise }] = [useOpenAlarms(), useOpen(), useMay(), useOperation()];
  const { selected } = usePlace();
  const ended = useRecords("alarm").filter(({ ended_at }) => ended_at);
  return (
    <>
      {alarms
        .toSorted((a, b) => Number(b.id === selected) - Number(a.id === selected))
        .map((alarm) => (
          <Open key={alarm.id} alarm={alarm} alone={alarms.length === 1} />
        ))}
      <Group
        title={alarms.length ? "Sound another" : "No alarm is open"}
        note="An alarm takes over every screen on the incident. It does not replace the radio."
      >
        {may("alarm.safety_stop") && (
          <li>
            <SignalButtons onChoose={(kind) => open(Signal, { kind })} />
          </li>
        )}
      </Group>
      {exercise && !alarms.length && <DrillCard />}
      {ended.length > 0 && (
        <Group title="Ended">
          {ended.toReversed().map((alarm) => (
            <Ended key={alarm.id} alarm={alarm} />
          ))}
        </Group>
      )}
    </>
  );
}

/** With several open, the checklists fold away so that none hides another alarm. */
function Open({ alarm, alone }: { alarm: Alarm; alone: boolean }) {
  const [mayday, { guards }] = [useTable("mayday").get(alarm.id), useOrganization()];
  const open = useOpen();
  const heading = useInView<HTMLElement>(usePlace().selected === alarm.id);
  const others = useOpenAlarms().filter(({ id, kind }) => kind === "mayday" && id !== alarm.id);
  const title = titleOf(alarm);

  function end() {
    if (mayday) open(EndMayday, { mayday, alarm });
    else open(EndSignal, { alarm });
  }

  return (
    <section className="card alarm-card" aria-label={title}>
      <header ref={heading} className={`row alarm-colours ${alarm.kind}`}>
        <h2 className="grow">{title}</h2>
        <Since moment={alarm.raised_at} />
        {guards && (
          <Button icon={CircleCheck} aria-label={`End ${title}`} onPress={end}>
            End…
          </Button>
        )}
      </header>
      <div className="stack">
        <Facts alarm={alarm} />
        {mayday && (
          <MaydayTools mayday={mayday}>
            {guards && others.length > 0 && (
              <Button icon={Merge} onPress={() => open(MergeMayday, { mayday, others })}>
                Merge
              </Button>
            )}
          </MaydayTools>
        )}
        <Acknowledgements alarm={alarm} />
        {mayday && <Checklist mayday={mayday} unfolded={alone} />}
      </div>
    </section>
  );
}

function Ended({ alarm }: { alarm: Alarm }) {
  const [mayday, alarms, { time_zone }] = [
    useTable("mayday").get(alarm.id),
    useTable("alarm"),
    useOperation(),
  ];
  const kept = alarms.get(mayday?.merged_into ?? "");
  const lasted = minutesAndSeconds(Date.parse(alarm.ended_at ?? "") - Date.parse(alarm.raised_at));
  const outcome = kept
    ? `merged into ${titleOf(kept)}`
    : mayday?.outcome && OUTCOMES[mayday.outcome];
  return (
    <li>
      <details className="ended-alarm">
        <summary>
          <time>{clock(alarm.raised_at, time_zone)}</time> <strong>{titleOf(alarm)}</strong>{" "}
          <span className="soft">{[`lasted ${lasted}`, outcome].filter(Boolean).join(" · ")}</span>
        </summary>
        <div className="stack">
          <Facts alarm={alarm} />
          <Acknowledgements alarm={alarm} />
          {mayday && <Checklist mayday={mayday} unfolded={false} />}
        </div>
      </details>
    </li>
  );
}
