import { Plus } from "lucide-react";
import { count } from "../../api/words";
import { useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Empty } from "../../ui/Status";
import { useMay } from "../acting";
import { useOpen } from "../dialogs";
import { Groups } from "../Groups";
import { AskForResources } from "./AskForResources";
import { RequestCard } from "./RequestCard";
import { useRequestRights } from "./rights";
import { isUnfinished, PRIORITIES, type ResourceRequest } from "./words";

const MOST_FINISHED = 20;

export function RequestList() {
  const [requests, { awaitsMe }] = [useRecords("request"), useRequestRights()];
  const [open, mayAsk] = [useOpen(), useMay()("request.make")];
  const unfinished = requests.filter(isUnfinished).sort(inTurn);
  const finished = requests
    .filter((each) => !isUnfinished(each))
    .sort((a, b) => lastStep(b).localeCompare(lastStep(a)));
  const groups = {
    "For you to answer": unfinished.filter(awaitsMe),
    "Waiting on others": unfinished.filter((each) => each.status === "waiting" && !awaitsMe(each)),
    "On their way": unfinished.filter(({ status }) => status === "filled"),
    Finished: finished.slice(0, MOST_FINISHED),
  };
  return (
    <>
      {mayAsk && (
        <Button icon={Plus} onPress={() => open(AskForResources, {})}>
          Ask for resources
        </Button>
      )}
      {!requests.length && (
        <Empty title="Nothing has been asked for">
          <p>Each request shows here, with who holds it, until what was asked for arrives.</p>
        </Empty>
      )}
      <Groups of={groups}>{(request) => <RequestCard request={request} />}</Groups>
      {finished.length > MOST_FINISHED && (
        <p className="soft">
          The journal has {count(finished.length - MOST_FINISHED, "earlier request")}.
        </p>
      )}
    </>
  );
}

const lastStep = ({ trail }: ResourceRequest) => trail.at(-1)?.at ?? "";

export function inTurn(a: ResourceRequest, b: ResourceRequest): number {
  const order = Object.keys(PRIORITIES);
  return (
    order.indexOf(a.priority) - order.indexOf(b.priority) ||
    a.needed_at.localeCompare(b.needed_at) ||
    a.number - b.number
  );
}
