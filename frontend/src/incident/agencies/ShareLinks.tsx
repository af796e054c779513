import { useQuery } from "@tanstack/react-query";
import { Link2, QrCode } from "lucide-react";
import { useState } from "react";
import { v4 as uuid } from "uuid";
import { api, bodyOf, explain } from "../../api/http";
import type { RecordOf } from "../../api/types";
import { useOperation, usePicture, useRecords, useSync } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, Dialog, FormDialog } from "../../ui/Dialog";
import { Chips, TextField } from "../../ui/fields";
import { LinkToShare } from "../../ui/Secret";
import { Loading, Notice } from "../../ui/Status";
import { when } from "../../ui/time";
import { useAct, useMay } from "../acting";

const HOURS = { 4: "4 hours", 12: "12 hours", 24: "1 day", 72: "3 days", 168: "1 week" };

export function ShareLinks() {
  const links = useRecords("share_link");
  const watching = usePicture((picture) => picture.presence?.links);
  const { time_zone } = useOperation();
  const now = useSync().clock.now();
  const [creating, setCreating] = useState(false);
  const [shownId, setShownId] = useState<string>();
  const shown = links.find(({ id }) => id === shownId);
  const mayIssue = useMay()("share_link.create");
  if (!mayIssue && !links.length) return null;

  return (
    <>
      <header className="side-heading row">
        <h2 className="grow">Share links</h2>
        {mayIssue && (
          <Button icon={Link2} onPress={() => setCreating(true)}>
            New link
          </Button>
        )}
      </header>
      <ul className="card">
        {!links.length && (
          <li className="card-row soft">
            A link shows the live map, read-only, to crews with no account.
          </li>
        )}
        {links.map(({ id, label, expires_at }) => (
          <li key={id} className="card-row side-row row">
            <div className="grow prose">
              <strong>{label}</strong>
              <p className="soft">Until {when(expires_at, now, time_zone)}</p>
              {watching && (
                <p className={watching[id] ? "presence here" : "presence"}>
                  {watching[id] ?? "Nobody"} watching
                </p>
              )}
            </div>
            {mayIssue && (
              <Button
                icon={QrCode}
                aria-label={`Show the link for ${label}`}
                onPress={() => setShownId(id)}
              >
                Show
              </Button>
            )}
          </li>
        ))}
      </ul>
      {creating && <NewLink onMade={setShownId} onClose={() => setCreating(false)} />}
      {shown && !creating && <ShownLink link={shown} onClose={() => setShownId(undefined)} />}
    </>
  );
}

function NewLink({ onMade, onClose }: { onMade(id: string): void } & Closable) {
  const [hours, setHours] = useState("24");
  const { submit } = useAct();

  async function make(value: (name: string) => string) {
    const body = { id: uuid(), label: value("label"), hours: Number(hours) };
    await submit(`Share link for ${body.label}`, "share_link.create", body);
    onMade(body.id);
  }

  return (
    <FormDialog title="New share link" submit="Make link" onSubmit={make} onClose={onClose}>
      <p className="soft">
        Whoever has it sees the map and the board. They see nothing restricted, and can change
        nothing.
      </p>
      <TextField label="Who it is for" name="label" defaultValue="Crews" maxLength={80} required />
      <Chips label="Works for" name="hours" options={HOURS} value={hours} onChange={setHours} />
    </FormDialog>
  );
}

function ShownLink({ link, onClose }: { link: RecordOf<"share_link"> } & Closable) {
  const params = { path: { id: useOperation().id, link: link.id } };
  const { data, error, failureCount } = useQuery({
    queryKey: ["link", link.id],
    queryFn: () => bodyOf(api.GET("/api/v1/operations/{id}/share-links/{link}/", { params })),
  });
  const { submit } = useAct();
  const [revoking, setRevoking] = useState(false);
  if (revoking) {
    const revoke = () =>
      submit(`Revoke the link for ${link.label}`, "share_link.revoke", { id: link.id });
    return (
      <FormDialog
        title={`Revoke the link for ${link.label}?`}
        submit="Revoke"
        onSubmit={revoke}
        onClose={onClose}
      >
        <p>Everyone using it is cut off at once, and would need a new one.</p>
      </FormDialog>
    );
  }
  return (
    <Dialog title={`Link for ${link.label}`} onClose={onClose}>
      {data ? (
        <LinkToShare url={data.url} />
      ) : error ? (
        <Notice>{explain(error)}</Notice>
      ) : (
        <Loading unreachable={failureCount > 1} />
      )}
      <div className="row form-actions">
        <Button onPress={() => setRevoking(true)}>Revoke link</Button>
        <Button tone="primary" onPress={onClose}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}
