import { useOperation, useTable } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { roughly, when } from "../../ui/time";
import { useAct } from "../acting";
import { useOrganization } from "../organization/context";
import { useRequestRights } from "./rights";
import type { ResourceRequest } from "./words";

type Delivery = ResourceRequest["deliveries"][number];

/** What has been sent against a request, and how far each has got. */
export function Deliveries({ request, now }: { request: ResourceRequest; now: number }) {
  const { time_zone } = useOperation();
  if (!request.deliveries.length) return null;
  return (
    <ul className="deliveries" aria-label="Sent">
      {request.deliveries.map((each) => (
        <li key={each.id} className="row" data-status={each.status}>
          <p className="grow prose">
            <strong>{each.unit ? each.name : `${each.quantity} × ${each.name}`}</strong>{" "}
            <span className="soft">{progress(each, now, time_zone)}</span>
          </p>
          {each.status === "sent" && <Arrival request={request} delivery={each} />}
        </li>
      ))}
    </ul>
  );
}

function progress({ status, sent_at, eta, arrived_at }: Delivery, now: number, zone: string) {
  const late = eta ? now - Date.parse(eta) : 0;
  const due = eta && (late < 60_000 ? `due ${when(eta, now, zone)}` : `${roughly(late)} late`);
  return {
    promised: "promised, once it can leave where it is",
    sent: [`on its way for ${roughly(now - Date.parse(sent_at))}`, due].filter(Boolean).join(", "),
    arrived: `arrived ${arrived_at ? when(arrived_at, now, zone) : ""}`,
    lapsed: "no longer coming",
  }[status];
}

function Arrival({ request, delivery }: { request: ResourceRequest; delivery: Delivery }) {
  const [{ act }, { commands }, { asked }] = [useAct(), useOrganization(), useRequestRights()];
  const [unit, here] = [useTable("unit").get(delivery.unit ?? ""), useOperation()];
  if (!delivery.unit && asked(request)) {
    const body = { id: request.id, delivery: delivery.id };
    return (
      <Button onPress={() => act(`Receive ${delivery.name}`, "request.receive", body)}>
        Received
      </Button>
    );
  }
  if (!(unit && request.origin === here.id && commands(unit.agency))) return null;
  const { id, call_sign, agency, home } = unit;
  return (
    <Button
      aria-label={`${call_sign} on scene`}
      onPress={() => act(`Check in ${call_sign}`, "unit.check_in", { id, call_sign, agency, home })}
    >
      On scene
    </Button>
  );
}
