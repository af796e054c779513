import { CornerDownLeft } from "lucide-react";
import { type SubmitEvent, useEffect, useRef, useState } from "react";
import { v4 as uuid } from "uuid";
import { useRaise } from "../../../alarms/raising";
import { useRecords, useWaiting } from "../../../sync/hooks";
import { isAlarm } from "../../../sync/letters";
import { isTyping } from "../../../ui/keys";
import { useOpenPar } from "../../accountability/par";
import { Establish } from "../../command/Establish";
import { Transfer } from "../../command/Transfer";
import { useOpen } from "../../dialogs";
import { useSettings } from "../../doctrine";
import { useOrganization } from "../../organization/context";
import { usePlace } from "../../place";
import { useTypedTime } from "../../typedTime";
import { useCallSigns } from "../callable";
import { useOrders } from "../ordering";
import { read } from "./read";
import { unread } from "./reading";

/** Types what is heard on the radio. It says what it has understood before Enter does it. */
export function CommandLine() {
  const [line, setLine] = useState("");
  const input = useRef<HTMLInputElement>(null);
  const [{ boxes, commander }, callSigns, settings] = [
    useOrganization(),
    useCallSigns(),
    useSettings(),
  ];
  const [give, { select }, open, par, momentOf] = [
    useOrders(),
    usePlace(),
    useOpen(),
    useOpenPar()?.id,
    useTypedTime(),
  ];
  const [points, raise] = [useRecords("entry_point"), useRaise()];
  const [, order = line, time] = /^(.*?)\s*@\s*([\d:]*)\s*$/.exec(line) ?? [];
  const { at, fault } = time === undefined ? {} : momentOf(time);
  const unsent = useWaiting().flatMap(({ name, body }) =>
    name === "element.add" && body.id && body.name && !boxes.has(body.id)
      ? [{ id: body.id, name: body.name }]
      : [],
  );
  const elements = [
    ...[...boxes.values()].map(({ element, leader }) => ({ ...element, leader })),
    ...unsent,
  ];
  const reading = fault
    ? unread(fault)
    : read(order, { ...callSigns, elements, commander, par, points, settings, newId: uuid });
  const alarm = reading.actions.find(isAlarm);
  const ready = reading.actions.length > 0 || !!reading.find || !!reading.handOver;

  useEffect(() => {
    function focusOnSlash(event: KeyboardEvent) {
      if (event.key !== "/" || isTyping(event.target)) return;
      event.preventDefault();
      input.current?.focus();
    }
    addEventListener("keydown", focusOnSlash);
    return () => removeEventListener("keydown", focusOnSlash);
  }, []);

  function enter(event: SubmitEvent) {
    event.preventDefault();
    if (!ready) return;
    const { position, to } = reading.handOver ?? {};
    if (position) open(Transfer, { position, to });
    else if (to) open(Establish, { by: to });
    else if (alarm) raise(alarm);
    else give(reading.words, reading.actions, at);
    select(reading.find);
    setLine("");
  }

  return (
    <form className="command-line grow" onSubmit={enter}>
      <input
        ref={input}
        className="input"
        aria-label="Type an order"
        aria-describedby="understood"
        placeholder={`Type: e11 ${settings.division_word.slice(0, 3).toLowerCase()} a`}
        autoComplete="off"
        autoCapitalize="none"
        autoCorrect="off"
        spellCheck={false}
        enterKeyHint="go"
        maxLength={200}
        value={line}
        onChange={(event) => setLine(event.target.value)}
        onKeyDown={(event) => event.key === "Escape" && setLine("")}
      />
      <output
        id="understood"
        className={`row ${ready ? "ready" : ""} ${alarm ? "alarming" : ""}`}
        hidden={!reading.words}
      >
        <span className="grow prose">
          {reading.words}
          {ready && at && `, at ${time}`}
        </span>
        {ready && <CornerDownLeft />}
      </output>
    </form>
  );
}
