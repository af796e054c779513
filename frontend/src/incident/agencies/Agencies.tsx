import "./agencies.css";
import { LogOut, Mail, Plus, UserPlus } from "lucide-react";
import { useState } from "react";
import type { Participant, Schemas } from "../../api/types";
import { count, PARTICIPATIONS } from "../../api/words";
import { useOperation, useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { FormDialog } from "../../ui/Dialog";
import { Menu, MenuItem } from "../../ui/Menu";
import { AgencyTag } from "../../ui/Tags";
import { useAct, useMay, useStanding } from "../acting";
import { useOpen } from "../dialogs";
import { useBookmarks } from "../liaison/bookmarks";
import { Following } from "../liaison/Following";
import { Invitations } from "../liaison/Invitations";
import { ListRepresentative, Representatives, useListsFor } from "../liaison/Representatives";
import { WriteMessage } from "../liaison/WriteMessage";
import { Undelivered } from "../outreach/Undelivered";
import { Invite } from "./Invite";
import { ShareLinks } from "./ShareLinks";

const ASK_EVERY_MS = 8000;

export function Agencies() {
  const participants = useRecords("participant");
  const [inviting, setInviting] = useState(false);
  const [may, standing, bookmarks] = [useMay(), useStanding(), useBookmarks(ASK_EVERY_MS)];
  return (
    <>
      <header className="side-heading row">
        <h2 className="grow">{count(participants.length, "agency", "agencies")}</h2>
        {may("agency.invite") && (
          <Button tone="primary" icon={Plus} onPress={() => setInviting(true)}>
            Invite
          </Button>
        )}
      </header>
      <ul className="card">
        {participants.map((participant) => (
          <Row key={participant.id} participant={participant} bookmarks={bookmarks} />
        ))}
      </ul>
      <Invitations />
      <Undelivered />
      {standing && <ShareLinks />}
      {inviting && <Invite onClose={() => setInviting(false)} />}
    </>
  );
}

interface RowProps {
  participant: Participant;
  bookmarks?: Schemas["Bookmarks"];
}

function Row({ participant, bookmarks }: RowProps) {
  const { agency, name, kind, participation } = participant;
  const [lists, open, { kind: here }] = [useListsFor(agency), useOpen(), useOperation()];
  const unlisted = !useRecords("representative").some((each) => each.agency === agency);
  const noun = here === "incident" ? "the incident" : "it";
  const [removing, setRemoving] = useState(false);
  const may = useMay();
  const { act, submit } = useAct();
  const own = useStanding()?.agency === agency;
  const otherWays = (Object.keys(PARTICIPATIONS) as Participant["participation"][]).filter(
    (each) => each !== participation,
  );

  return (
    <li className="card-row side-row" aria-label={name}>
      <div className="row">
        <div className="grow prose">
          <strong>{name}</strong> <AgencyTag code={agency} kind={kind} />
          <p className="soft">{PARTICIPATIONS[participation]}</p>
          <Following agency={agency} bookmarks={bookmarks} />
        </div>
        {!own && may("message.send") && (
          <Button
            tone="quiet"
            icon={Mail}
            aria-label={`Write to ${name}`}
            onPress={() => open(WriteMessage, { to: agency })}
          />
        )}
        {(lists || may("agency.remove", participant)) && (
          <Menu label={`More for ${name}`}>
            {lists && (
              <MenuItem icon={UserPlus} onAction={() => open(ListRepresentative, { participant })}>
                List a representative
              </MenuItem>
            )}
            {may("agency.invite") &&
              otherWays.map((way) => (
                <MenuItem
                  key={way}
                  onAction={() =>
                    act(`Make ${name} ${way}`, "agency.invite", { agency, participation: way })
                  }
                >
                  {`Make ${PARTICIPATIONS[way].toLowerCase()}`}
                </MenuItem>
              ))}
            {may("agency.remove", participant) && (
              <MenuItem icon={LogOut} onAction={() => setRemoving(true)}>
                {own ? `Leave ${noun}` : `Remove from ${noun}`}
              </MenuItem>
            )}
          </Menu>
        )}
      </div>
      <Representatives participant={participant} />
      {lists && unlisted && here === "incident" && participation !== "jurisdictional" && (
        <div className="representative row">
          <p className="grow soft">No representative is listed.</p>
          <Button onPress={() => open(ListRepresentative, { participant })}>List one</Button>
        </div>
      )}
      {removing && (
        <FormDialog
          title={own ? `Leave ${noun}?` : `Remove ${name}?`}
          submit={own ? "Leave" : "Remove"}
          onSubmit={() => submit(`Remove ${name}`, "agency.remove", { agency })}
          onClose={() => setRemoving(false)}
        >
          <p>Everyone in {name} loses sight of it at once. What they recorded stays.</p>
        </FormDialog>
      )}
    </li>
  );
}
