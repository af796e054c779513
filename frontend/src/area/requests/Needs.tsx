import { Plus, Send, TriangleAlert } from "lucide-react";
import type { Schemas } from "../../api/types";
import { count } from "../../api/words";
import { useAct, useStanding } from "../../incident/acting";
import { useOpen } from "../../incident/dialogs";
import { AskForResources } from "../../incident/requests/AskForResources";
import { RequestCard } from "../../incident/requests/RequestCard";
import { wanted } from "../../incident/requests/words";
import { useOperation, useRecords } from "../../sync/hooks";
import type { Action } from "../../sync/letters";
import { Button } from "../../ui/Button";
import { Empty } from "../../ui/Status";
import { reportRefusal } from "../../ui/Toasts";
import { MoveUnit } from "../MoveUnit";
import { type Request, useIsStaff, usePlaces } from "../picture";
import { useWorked } from "../worked";
import { Forecasts } from "./Forecasts";
import { Plans } from "./Plans";

type Line = Schemas["AllocationLine"];
const URGENCY = { urgent: 0, routine: 1, low: 2 };
const MOST_RIVALS = 2;

function allocating({ unit, at, to, request }: Line): Action {
  return { name: "area.allocate", body: { unit, at, to, request } };
}

/** What the incidents are asking for, in the order in which it is served, with MACS's proposal. */
export function Needs() {
  const [places, requests, { allocation }] = [usePlaces(), useRecords("request"), useWorked()];
  const [staff, { submitAll }, open] = [useIsStaff(), useAct(), useOpen()];
  const rank = ({ origin }: Request) => places.find(({ id }) => id === origin)?.rank ?? Infinity;
  const inTurn = [...requests].sort(
    (a, b) =>
      rank(a) - rank(b) ||
      URGENCY[a.priority] - URGENCY[b.priority] ||
      a.needed_at.localeCompare(b.needed_at),
  );
  const waiting = inTurn.filter(({ status }) => status === "waiting");
  const coming = inTurn.filter(({ status }) => status === "filled");
  const over = inTurn.filter(({ status }) => status !== "waiting" && status !== "filled");
  // Taking a unit from an incident is decided one at a time, with a reason.
  const free =
    allocation?.lines.filter(
      ({ at, request }) => !at && waiting.some(({ id }) => id === request),
    ) ?? [];
  const words = `Send ${free.map(({ call_sign }) => call_sign).join(", ")}`;
  const sendAll = () =>
    submitAll(words, free.map(allocating)).catch((error) => reportRefusal(words, error));

  return (
    <div className="side-body stack">
      <Plans />
      {waiting.length ? (
        <header className="side-heading row">
          <h2 className="grow">Waiting, by rank</h2>
          {staff && free.length > 1 && (
            <Button icon={Send} onPress={sendAll}>
              Send all {free.length} proposed
            </Button>
          )}
        </header>
      ) : (
        <Empty title="No request is waiting">
          <p>What the incidents ask for comes here, with a proposal of what to send.</p>
        </Empty>
      )}
      {waiting.map((request) => (
        <Need key={request.id} request={request} />
      ))}
      {coming.length > 0 && <h2 className="side-heading row">On the way</h2>}
      {coming.map((request) => (
        <Need key={request.id} request={request} />
      ))}
      {staff && (
        <Button icon={Plus} onPress={() => open(AskForResources, {})}>
          Ask for more for the base
        </Button>
      )}
      <Forecasts />
      {over.length > 0 && (
        <details className="earlier">
          <summary>{count(over.length, "finished request")}</summary>
          <div className="stack close">
            {over.map((request) => (
              <Need key={request.id} request={request} />
            ))}
          </div>
        </details>
      )}
    </div>
  );
}

/** Urgent requests that would go short. They rank lower, so their own cards may be out of view. */
function Rivals({ requests }: { requests: Request[] }) {
  return (
    <div className="proposed short row">
      <TriangleAlert />
      <div className="grow">
        {requests.slice(0, MOST_RIVALS).map((each) => (
          <p key={each.id} className="prose">
            <strong>
              {each.origin_name} also needs {wanted(each, each.outstanding)}, urgently.
            </strong>{" "}
            {each.description}
          </p>
        ))}
        {requests.length > MOST_RIVALS && <p>And {requests.length - MOST_RIVALS} more.</p>}
      </div>
    </div>
  );
}

function Need({ request }: { request: Request }) {
  const [{ allocation }, staff, open, { act }, { id }] = [
    useWorked(),
    useIsStaff(),
    useOpen(),
    useAct(),
    useOperation(),
  ];
  const agency = useStanding()?.agency;
  const place = usePlaces().find((each) => each.id === request.origin);
  const answerable = request.status === "waiting" && request.held_in === id;
  const about = (each: { request: string }) => answerable && each.request === request.id;
  const [lines, shortfall] = [
    allocation?.lines.filter(about) ?? [],
    allocation?.shortfalls.find(about),
  ];

  const short = useRecords("request").filter(
    (each) =>
      each.origin !== request.origin &&
      each.status === "waiting" &&
      each.priority === "urgent" &&
      each.kind === request.kind &&
      (!each.type || !request.type || each.type === request.type) &&
      allocation?.shortfalls.some((shortfall) => shortfall.request === each.id),
  );

  function send(line: Line) {
    const { name, body } = allocating(line);
    if (line.at) open(MoveUnit, { unit: line.unit, request });
    else act(`Send ${line.call_sign}`, name, body);
  }

  const proposal = (
    <>
      {lines.length > 0 && short.length > 0 && <Rivals requests={short} />}
      {lines.map((line) => (
        <div key={line.unit} className="proposed row">
          <p className="grow prose">{line.why}</p>
          {staff && (
            <Button tone="primary" onPress={() => send(line)}>{`Send ${line.call_sign}`}</Button>
          )}
        </div>
      ))}
      {shortfall && (
        <div className="proposed short row">
          <TriangleAlert />
          <p className="grow prose">
            <strong>Short of {shortfall.short}.</strong> {shortfall.why}
          </p>
        </div>
      )}
    </>
  );
  const choose = staff && answerable && place && request.kind !== "other" && (
    <Button onPress={() => open(MoveUnit, { request })}>Allocate</Button>
  );
  return (
    <RequestCard
      request={request}
      from={place ? `${place.rank}. ${place.name}` : request.origin_name}
      extra={choose}
      watching={!staff && request.supplier !== agency}
    >
      {proposal}
    </RequestCard>
  );
}
