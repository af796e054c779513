import { ProblemError } from "../api/http";
import type { Alarm } from "../api/types";
import { count } from "../api/words";
import { useAct } from "../incident/acting";
import { useOrganization } from "../incident/organization/context";
import { usePlace } from "../incident/place";
import { useOperation, useTable } from "../sync/hooks";
import { reportRefusal } from "../ui/Toasts";
import { Acknowledgements, useParties } from "./Acknowledgements";
import { useIsShowing } from "./Bars";
import { Cover } from "./Cover";
import { Facts } from "./facts";
import { MaydayHere } from "./MaydayButton";
import { ICONS, markSeen, titleOf, useSoundingAlarms } from "./open";
import { MaydayTools } from "./Response";

/** Covers the screen, and sounds, until the person at it has taken in each open alarm. */
export function Takeover() {
  const [alarm, ...more] = useSoundingAlarms();
  return alarm && <Call key={alarm.id} alarm={alarm} more={more.length} />;
}

function Call({ alarm, more }: { alarm: Alarm; more: number }) {
  const [{ name, exercise }, mayday] = [useOperation(), useTable("mayday").get(alarm.id)];
  const { submit } = useAct();
  const [{ guards }, { go }, showing] = [useOrganization(), usePlace(), useIsShowing()];
  const own = useParties(alarm).filter((party) => party.own && !party.given_at);
  const names =
    own.length > 3 ? count(own.length, "unit") : own.map((each) => each.name).join(", ");

  function takeIn() {
    markSeen(alarm.id);
    if (guards && showing) go("alarms", alarm.id);
    if (!own.length) return;
    const body = { id: alarm.id, acknowledgements: own.map(({ id }) => id) };
    submit(`Acknowledge ${titleOf(alarm)}`, "alarm.acknowledge", body).catch((error) => {
      // A colleague was a moment quicker, or it has just ended.
      if (!(error instanceof ProblemError && error.problem.conflict))
        reportRefusal(`Acknowledge ${titleOf(alarm)}`, error);
    });
  }

  const above = (
    <>
      <p className="grow prose">
        {exercise && <strong>EXERCISE · </strong>}
        {name}
        {more > 0 && <strong> · {count(more, "more alarm")} behind this</strong>}
      </p>
      <MaydayHere another={alarm.kind === "mayday"} />
    </>
  );
  return (
    <Cover
      kind={alarm.kind}
      icon={ICONS[alarm.kind]}
      title={titleOf(alarm)}
      since={alarm.raised_at}
      above={above}
      takeIn={own.length ? `Acknowledge for ${names}` : "I have seen this"}
      onTakeIn={takeIn}
    >
      <Facts alarm={alarm} />
      {mayday && <MaydayTools mayday={mayday} />}
      <Acknowledgements alarm={alarm} />
    </Cover>
  );
}
