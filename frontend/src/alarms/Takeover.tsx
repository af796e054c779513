import { Check } from "lucide-react";
import { useEffect } from "react";
import { Dialog, Heading, Modal, ModalOverlay } from "react-aria-components";
import { ProblemError } from "../api/http";
import type { Alarm } from "../api/types";
import { count } from "../api/words";
import { useAct } from "../incident/acting";
import { useOrganization } from "../incident/organization/context";
import { usePlace } from "../incident/place";
import { useOperation, useTable } from "../sync/hooks";
import { Button } from "../ui/Button";
import { Since } from "../ui/Since";
import { reportRefusal } from "../ui/Toasts";
import { Acknowledgements, useParties } from "./Acknowledgements";
import { useIsShowing } from "./Bars";
import { Facts } from "./facts";
import { MaydayHere } from "./MaydayButton";
import { ICONS, markSeen, titleOf, useOpenAlarms, useSeen } from "./open";
import { MaydayTools } from "./Response";
import { raisedHere } from "./raising";
import { sound } from "./siren";

/** Covers the screen, and sounds, until the person at it has taken in each open alarm. */
export function Takeover() {
  const seen = useSeen();
  const [alarm, ...more] = useOpenAlarms().filter(({ id }) => !seen.includes(id));
  const loudest = [alarm, ...more].find((each) => each && !raisedHere.has(each.id))?.kind;
  useEffect(() => loudest && sound(loudest), [loudest]);
  if (!alarm) return null;
  return (
    <ModalOverlay
      key={alarm.id}
      isOpen
      isKeyboardDismissDisabled
      className={`takeover alarm-colours ${alarm.kind}`}
    >
      <Modal>
        <Dialog role="alertdialog">
          <Call alarm={alarm} more={more.length} />
        </Dialog>
      </Modal>
    </ModalOverlay>
  );
}

function Call({ alarm, more }: { alarm: Alarm; more: number }) {
  const [{ name, exercise }, mayday] = [useOperation(), useTable("mayday").get(alarm.id)];
  const { submit } = useAct();
  const [{ guards }, { go }, showing] = [useOrganization(), usePlace(), useIsShowing()];
  const Icon = ICONS[alarm.kind];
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

  return (
    <>
      <header>
        <div className="row">
          <p className="grow prose">
            {exercise && <strong>EXERCISE · </strong>}
            {name}
            {more > 0 && <strong> · {count(more, "more alarm")} behind this</strong>}
          </p>
          <MaydayHere another={alarm.kind === "mayday"} />
        </div>
        <div className="row call">
          <Icon />
          <Heading slot="title" level={1} className="grow">
            {titleOf(alarm)}
          </Heading>
          <Since moment={alarm.raised_at} label="Time since the call" />
        </div>
      </header>
      <div className="card stack">
        <Facts alarm={alarm} />
        {mayday && <MaydayTools mayday={mayday} />}
        <Acknowledgements alarm={alarm} />
      </div>
      <Button icon={Check} className="take-in" onPress={takeIn}>
        {own.length ? `Acknowledge for ${names}` : "I have seen this"}
      </Button>
    </>
  );
}
