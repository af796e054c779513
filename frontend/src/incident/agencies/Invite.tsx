import { QrCode } from "lucide-react";
import { useState } from "react";
import { Link } from "wouter";
import { useAccount, useAgencies } from "../../api/queries";
import type { Participant } from "../../api/types";
import { PARTICIPATIONS } from "../../api/words";
import { useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, Dialog } from "../../ui/Dialog";
import { Chips, TextField } from "../../ui/fields";
import { Loading } from "../../ui/Status";
import { AgencyTag } from "../../ui/Tags";
import { useAct, useMay } from "../acting";
import { useOpen } from "../dialogs";
import { InviteByLink } from "../liaison/Invitations";

const FEW = 6;
const MEANINGS: Record<Participant["participation"], string> = {
  assisting: "Sends units. Adds to the map, and directs its own.",
  cooperating: "Gives support other than units, as a utility does.",
  jurisdictional: "Shares authority: directs any unit, invites agencies, closes the incident.",
};

/** Stays open, so that police and health are one tap each. */
export function Invite({ onClose }: Closable) {
  const { data: agencies, failureCount } = useAgencies();
  const inside = new Set(useRecords("participant").map(({ agency }) => agency));
  const [participation, setParticipation] = useState<Participant["participation"]>("assisting");
  const [search, setSearch] = useState("");
  const [alreadyIn] = useState(inside);
  const { is_site_admin } = useAccount();
  const [{ act }, may, open] = [useAct(), useMay(), useOpen()];
  function byLink() {
    open(InviteByLink, {});
    onClose();
  }
  const others = agencies?.filter(({ code }) => !alreadyIn.has(code));
  const found = others?.filter(({ code, name }) =>
    `${code} ${name}`.toLowerCase().includes(search.trim().toLowerCase()),
  );

  return (
    <Dialog title="Invite agencies" onClose={onClose}>
      <Chips
        label="To take part as"
        name="participation"
        options={PARTICIPATIONS}
        value={participation}
        onChange={setParticipation}
        hint={MEANINGS[participation]}
      />
      {others && others.length > FEW && (
        <TextField
          label="Find"
          name="search"
          type="search"
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
      )}
      {!found ? (
        <Loading unreachable={failureCount > 1} />
      ) : found.length ? (
        <ul className="card">
          {found.map(({ code, name, kind }) => (
            <li key={code} className="card-row side-row row">
              <p className="grow prose">
                <strong>{name}</strong> <AgencyTag code={code} kind={kind} />
              </p>
              <Button
                aria-label={`Invite ${name}`}
                isDisabled={inside.has(code)}
                onPress={() =>
                  act(`Invite ${name}`, "agency.invite", { agency: code, participation })
                }
              >
                {inside.has(code) ? "Joined" : "Invite"}
              </Button>
            </li>
          ))}
        </ul>
      ) : (
        <p className="soft">
          {search
            ? "No other agency has that name."
            : "Every agency on this server is already here."}
        </p>
      )}
      <div className="row wrap form-actions">
        {is_site_admin && (
          <Link href="/settings/agencies" className="button quiet">
            Add an agency
          </Link>
        )}
        {may("invitation.create") && (
          <Button icon={QrCode} onPress={byLink}>
            No account? Invite by link
          </Button>
        )}
        <Button tone="primary" onPress={onClose}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}
