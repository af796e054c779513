import "./requests.css";
import { Ban, Check, CircleCheck, Hourglass, Truck, X } from "lucide-react";
import type { ReactNode } from "react";
import { capitalized } from "../../api/words";
import { useNow, useOperation } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Menu, MenuItem } from "../../ui/Menu";
import { roughly, when } from "../../ui/time";
import { useAct } from "../acting";
import { AttachButton, Attached } from "../attachments/Attachments";
import { useOpen } from "../dialogs";
import { useOrganization } from "../organization/context";
import { CancelRequest, DenyRequest, PassRequest } from "./answers";
import { Deliveries } from "./Deliveries";
import { FillRequest } from "./FillRequest";
import { useNextAbove, useRequestRights } from "./rights";
import { isUnfinished, type ResourceRequest, titleOf, wanted } from "./words";

const STATES = {
  waiting: { icon: Hourglass, words: "With" },
  filled: { icon: Truck, words: "On its way" },
  arrived: { icon: CircleCheck, words: "Arrived" },
  denied: { icon: Ban, words: "Denied" },
  cancelled: { icon: X, words: "Cancelled" },
};

interface Props {
  request: ResourceRequest;
  /** Whose it is. Its origin's name unless given, where that is another operation. */
  from?: ReactNode;
  /** More buttons, which come before its own and take the lead from them. */
  extra?: ReactNode;
  /** For someone who may run this operation, but is not to answer its requests. */
  watching?: boolean;
  /** Stands above the buttons. */
  children?: ReactNode;
}

/** One request, in whichever operation has a copy of it. */
export function RequestCard({ request, from, extra, watching, children }: Props) {
  const [here, { boxes }, now] = [useOperation(), useOrganization(), useNow(10_000)];
  const { status, priority, quantity, outstanding, needed_at } = request;
  const { icon: Icon, words } = STATES[status];
  const ours = request.origin === here.id;
  const element = boxes.get(request.element ?? "")?.element;
  const waiting = status === "waiting";
  const needed = Date.parse(needed_at) > now ? `by ${when(needed_at, now, here.time_zone)}` : "now";
  const facts = [
    element && `For ${element.name}`,
    isUnfinished(request) && `Needed ${needed}`,
    request.deliver_to && `Report to ${request.deliver_to}`,
    request.kind !== "other" && request.description,
  ].filter(Boolean);
  const name = `${ours ? "" : `${request.origin_name} `}${titleOf(request)}`;

  return (
    <article className="card request" aria-label={name} data-status={status}>
      <header className="row">
        <div className="grow prose">
          {(from || !ours) && <div className="soft">{from ?? request.origin_name}</div>}
          <h3>{wanted(request)}</h3>
        </div>
        {isUnfinished(request) && priority === "urgent" && (
          <span className="tag caution">URGENT</span>
        )}
        {isUnfinished(request) && priority === "low" && <span className="tag">Low priority</span>}
        <span className="tag">{titleOf(request)}</span>
        <AttachButton subject={{ type: "request", id: request.id }} />
      </header>
      <p className="row request-state">
        <Icon />
        <span className="grow prose">
          {waiting && outstanding < quantity ? `${outstanding} more with` : words}
          {waiting && (
            <>
              {" "}
              <strong>{request.holder_name}</strong> for{" "}
              <time>{roughly(now - Date.parse(request.held_since))}</time>
            </>
          )}
        </span>
      </p>
      {facts.length > 0 && <p className="soft prose">{facts.join(" · ")}</p>}
      <Attached subject={{ type: "request", id: request.id }} />
      <Deliveries request={request} now={now} />
      <Trail request={request} now={now} />
      {children}
      {!watching && <Answers request={request} extra={extra} />}
    </article>
  );
}

/** Folded, it shows the last step. */
function Trail({ request, now }: { request: ResourceRequest; now: number }) {
  const { time_zone } = useOperation();
  const { trail, substitutes, approved_by, order_number } = request;
  const last = trail.at(-1);
  const facts = [
    `Asked for by ${request.requested_by} (${request.agency})`,
    approved_by && `Approved by ${approved_by}`,
    substitutes && `Substitutes or sources: ${substitutes}`,
    order_number && `Order number ${order_number}`,
  ];
  return (
    <details className="request-trail soft">
      <summary className="prose">
        <span className="when-open">Trail</span>
        <span className="when-folded">
          {last && `${when(last.at, now, time_zone)} · ${capitalized(last.text)}`}
        </span>
      </summary>
      <ol>
        {[...trail.entries()].map(([step, { at, by, text }]) => (
          <li key={step} className="prose">
            <time>{when(at, now, time_zone)}</time>
            <span>
              {capitalized(text)} <i>{by}</i>
            </span>
          </li>
        ))}
      </ol>
      <p className="prose">{facts.filter(Boolean).join(" · ")}</p>
    </details>
  );
}

function Answers({ request, extra }: Pick<Props, "request" | "extra">) {
  const [rights, above, open, { act }] = [useRequestRights(), useNextAbove(), useOpen(), useAct()];
  const { id, holder } = request;
  const [title, answers, cancels] = [
    titleOf(request),
    rights.answers(request),
    rights.cancels(request),
  ];
  const [toApprove, mine] = [answers && holder === "command", rights.awaitsMe(request)];
  const approve = () => act(`Approve ${title}`, "request.approve", { id });
  const cancel = () => open(CancelRequest, { request });
  if (!(answers || cancels || extra)) return null;
  return (
    <footer className="row wrap">
      {extra}
      {toApprove && (
        <Button tone={extra ? "plain" : "primary"} icon={Check} onPress={approve}>
          Approve
        </Button>
      )}
      {answers && (
        <>
          <Button
            tone={mine && !toApprove && !extra ? "primary" : "plain"}
            onPress={() => open(FillRequest, { request })}
          >
            Fill
          </Button>
          {!(toApprove && above) && (
            <Button onPress={() => open(PassRequest, { request })}>Pass on</Button>
          )}
          <Button onPress={() => open(DenyRequest, { request })}>Deny</Button>
        </>
      )}
      {cancels && !answers && <Button onPress={cancel}>Cancel request</Button>}
      {answers && (cancels || (mine && !toApprove)) && (
        <Menu label={`More for ${title}`}>
          {mine && !toApprove && (
            <MenuItem icon={Check} onAction={approve}>
              Approve, and fill it later
            </MenuItem>
          )}
          {cancels && (
            <MenuItem icon={X} onAction={cancel}>
              Cancel request
            </MenuItem>
          )}
        </Menu>
      )}
    </footer>
  );
}
