import "./eoc.css";
import { CircleCheck, RotateCcw } from "lucide-react";
import { Link } from "wouter";
import { pathOf } from "../api/paths";
import { count } from "../api/words";
import { AreaBanners } from "../area/AreaBanners";
import { useAct, useMay } from "../incident/acting";
import { Agencies } from "../incident/agencies/Agencies";
import { useOpen } from "../incident/dialogs";
import { useOpenOperations } from "../incident/elsewhere";
import { Journal } from "../incident/journal/Journal";
import { Opened } from "../incident/Opened";
import { OperationHeader } from "../incident/OperationHeader";
import { RequestCard } from "../incident/requests/RequestCard";
import { useOperation, useRecords } from "../sync/hooks";
import { type Closable, FormDialog } from "../ui/Dialog";
import { MenuItem } from "../ui/Menu";
import { Empty } from "../ui/Status";

export function EocScreen({ id }: { id: string }) {
  return (
    <Opened id={id} kind="eoc" base={`/eocs/${id}`}>
      <EocHeader />
      <main className="eoc">
        <AreaBanners />
        <Requests />
        <section aria-label="Supported">
          <Supported />
          <Agencies />
        </section>
        <section className="journal" aria-label="Journal">
          <Journal />
        </section>
      </main>
    </Opened>
  );
}

function EocHeader() {
  const [{ status }, may, open, { act }] = [useOperation(), useMay(), useOpen(), useAct()];
  const closed = status === "closed";
  return (
    <OperationHeader
      facts={["Emergency operations center", closed && "Stood down"]}
      menu="EOC menu"
    >
      {may("eoc.close") && (
        <MenuItem icon={CircleCheck} onAction={() => open(StandDown, {})}>
          Stand down
        </MenuItem>
      )}
      {closed && may("eoc.reopen") && (
        <MenuItem icon={RotateCcw} onAction={() => act("Activate the EOC again", "eoc.reopen", {})}>
          Activate again
        </MenuItem>
      )}
    </OperationHeader>
  );
}

function Requests() {
  const requests = useRecords("request");
  const waiting = requests.filter(({ status }) => status === "waiting");
  return (
    <section className="side-body stack" aria-label="Requests">
      <h2 className="side-heading row">{count(waiting.length, "request")} waiting</h2>
      {!requests.length && (
        <Empty title="Nothing has been passed here">
          <p>An incident or an area command links to this EOC, and can then pass requests here.</p>
        </Empty>
      )}
      {[...waiting, ...requests.filter((each) => !waiting.includes(each)).reverse()].map(
        (request) => (
          <RequestCard key={request.id} request={request} from={request.origin_name} />
        ),
      )}
    </section>
  );
}

function Supported() {
  const { id } = useOperation();
  const supported = (useOpenOperations().operations ?? []).filter(({ records }) =>
    records.oversight.some(({ overseer }) => overseer === id),
  );
  if (!supported.length) return null;
  return (
    <div className="side-body stack">
      <h2 className="side-heading row">Supporting</h2>
      <div className="card">
        {supported.map((each) => (
          <Link key={each.id} href={pathOf(each)} className="card-row row prose">
            <strong>{each.name}</strong>
          </Link>
        ))}
      </div>
    </div>
  );
}

function StandDown({ onClose }: Closable) {
  const [{ name }, { submit }] = [useOperation(), useAct()];
  return (
    <FormDialog
      title={`Stand down ${name}?`}
      submit="Stand down"
      onSubmit={() => submit(`Stand down ${name}`, "eoc.close", {})}
      onClose={onClose}
    >
      <p>Its links end, and the requests that it holds go back to those who passed them.</p>
    </FormDialog>
  );
}
