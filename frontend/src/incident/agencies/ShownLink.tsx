import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { api, bodyOf, explain } from "../../api/http";
import { useSession } from "../../api/queries";
import type { RecordOf } from "../../api/types";
import { restriction } from "../../api/words";
import { useOperation, usePicture, useSync, useTable } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, Dialog, FormDialog } from "../../ui/Dialog";
import { LinkToShare } from "../../ui/Secret";
import { Loading, Notice } from "../../ui/Status";
import { when } from "../../ui/time";
import { useAct } from "../acting";

type Link = RecordOf<"share_link">;

/** Until when it works, and how many have it open. */
export function LinkFacts({ link }: { link: Link }) {
  const watching = usePicture((picture) => picture.presence?.links);
  const [{ time_zone }, now] = [useOperation(), useSync().clock.now()];
  return (
    <>
      <p className="soft">
        {link.unit ? "Reports for the unit" : "Read-only"} · Until{" "}
        {when(link.expires_at, now, time_zone)}
      </p>
      {watching && (
        <p className={watching[link.id] ? "presence here" : "presence"}>
          {watching[link.id] ?? "Nobody"} watching
        </p>
      )}
    </>
  );
}

/** Its QR code. One that has just been asked for is waited for. */
export function ShownLink({ id, onClose }: { id: string } & Closable) {
  const link = useTable("share_link").get(id);
  if (link) return <Shown link={link} onClose={onClose} />;
  return (
    <Dialog title="Share link" onClose={onClose}>
      <p className="soft">This link has ended, or has not reached MACS yet.</p>
    </Dialog>
  );
}

function Shown({ link, onClose }: { link: Link } & Closable) {
  const params = { path: { id: useOperation().id, link: link.id } };
  const { data, error, failureCount } = useQuery({
    queryKey: ["link", link.id],
    queryFn: () => bodyOf(api.GET("/api/v1/operations/{id}/share-links/{link}/", { params })),
  });
  const { submit } = useAct();
  const [revoking, setRevoking] = useState(false);
  const trust = useSession().data?.trust_url;
  const only = restriction({ audience: link.position_audience, agency: null });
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
      <div>
        {link.unit && (
          <p>
            Show it only to this crew. It sends their position, status, PAR, hazards and Mayday.
            {only && ` Their position is for ${only}.`}
          </p>
        )}
        <LinkFacts link={link} />
        {trust && (
          <p className="soft">
            If a phone warns of the connection, it must first{" "}
            <a href={trust} target="_blank" rel="noreferrer" className="underlined">
              trust this server
            </a>
            .
          </p>
        )}
      </div>
      <div className="row form-actions">
        <Button onPress={() => setRevoking(true)}>Revoke link</Button>
        <Button tone="primary" onPress={onClose}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}
