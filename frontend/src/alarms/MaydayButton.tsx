/** Two taps from any screen: this button, then the call. Details follow afterwards. */
import { useQuery } from "@tanstack/react-query";
import { Siren } from "lucide-react";
import { useState } from "react";
import { api, bodyOf } from "../api/http";
import { keptQuery } from "../device/keptQuery";
import { useMay } from "../incident/acting";
import { useOrganization } from "../incident/organization/context";
import { byCallSign } from "../incident/organization/tree";
import { useOperation, useSync, useTable } from "../sync/hooks";
import { Button } from "../ui/Button";
import { type Closable, Dialog } from "../ui/Dialog";
import { FirstTap } from "./FirstTap";
import { raise, useRaise } from "./raising";
import { Signal, SignalButtons, type SignalKind } from "./signals";

/** A Mayday reopens an incident, so one that has only just closed is still offered. */
const JUST_CLOSED_MS = 3_600_000;
const MOST_CREWS = 24;

export function MaydayHere({ another }: { another?: boolean }) {
  if (!useMay()("mayday.declare")) return null;
  return (
    <FirstTap words={another ? "Another Mayday" : undefined}>
      {(onClose) => <Declare onClose={onClose} />}
    </FirstTap>
  );
}

function Declare({ onClose }: Closable) {
  const [{ units }, passports, raiseHere] = [useOrganization(), useTable("passport"), useRaise()];
  const [{ name, closed_at }, [signal, setSignal]] = [useOperation(), useState<SignalKind>()];
  const inside = units.filter(({ id }) => passports.get(id)?.inside);
  const working = units.filter(({ status }) => status === "assigned");
  const likely = byCallSign(inside.length ? inside : working.length > MOST_CREWS ? [] : working);
  if (signal) return <Signal kind={signal} onClose={onClose} />;

  function declare(unit?: string) {
    raiseHere({ name: "mayday.declare", body: { unit } });
    onClose();
  }

  return (
    <Dialog title={`Mayday at ${name}`} onClose={onClose}>
      <p>
        For a responder who is lost, trapped or down. It sounds on every screen at once
        {closed_at && ", and reopens the incident"}.
      </p>
      <Button tone="danger" icon={Siren} className="declare" onPress={() => declare()}>
        Declare Mayday
      </Button>
      {likely.length > 0 && (
        <fieldset className="field">
          <legend>Or declare it for a crew {inside.length ? "that is inside" : "at work"}</legend>
          <div className="chips">
            {likely.map(({ id, call_sign }) => (
              <Button
                key={id}
                className="for-a-crew"
                aria-label={`Mayday for ${call_sign}`}
                onPress={() => declare(id)}
              >
                {call_sign}
              </Button>
            ))}
          </div>
        </fieldset>
      )}
      {!closed_at && (
        <fieldset className="field">
          <legend>For any other danger</legend>
          <SignalButtons onChoose={setSignal} />
        </fieldset>
      )}
    </Dialog>
  );
}

/** For a screen that is no incident's. The list is fetched ahead, so that it is there offline. */
export function MaydayAnywhere() {
  const sync = useSync();
  const { data } = useQuery(
    keptQuery(sync.locker, ["operations", "for a Mayday"], () =>
      bodyOf(api.GET("/api/v1/operations/", { params: { query: { limit: 100 } } })),
    ),
  );
  const incidents = (data?.results ?? []).filter(
    ({ kind, closed_at }) =>
      kind === "incident" &&
      (!closed_at || sync.clock.now() - Date.parse(closed_at) < JUST_CLOSED_MS),
  );
  if (!incidents.length) return null;
  return (
    <FirstTap>
      {(onClose) => (
        <Dialog title="Declare a Mayday" onClose={onClose}>
          <p>
            For a responder who is lost, trapped or down. Tap the incident, and it sounds at once.
          </p>
          {incidents.map(({ id, name, closed_at }) => (
            <Button
              key={id}
              tone="danger"
              icon={Siren}
              className="declare"
              onPress={() => {
                raise(sync, id, { name: "mayday.declare", body: {} });
                onClose();
              }}
            >
              {`Mayday at ${name}${closed_at ? " (closed)" : ""}`}
            </Button>
          ))}
        </Dialog>
      )}
    </FirstTap>
  );
}
