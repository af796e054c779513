import "./agencies.css";
import { LogOut, Plus } from "lucide-react";
import { useState } from "react";
import type { Participant } from "../../api/types";
import { count, PARTICIPATIONS } from "../../api/words";
import { usePicture, useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { FormDialog } from "../../ui/Dialog";
import { Menu, MenuItem } from "../../ui/Menu";
import { AgencyTag } from "../../ui/Tags";
import { useAct, useMay, useStanding } from "../acting";
import { Invite } from "./Invite";
import { ShareLinks } from "./ShareLinks";

export function Agencies() {
  const participants = useRecords("participant");
  const [inviting, setInviting] = useState(false);
  const [may, standing] = [useMay(), useStanding()];
  return (
    <div className="side-body stack">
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
          <Row key={participant.id} participant={participant} />
        ))}
      </ul>
      {standing && <ShareLinks />}
      {inviting && <Invite onClose={() => setInviting(false)} />}
    </div>
  );
}

function Row({ participant }: { participant: Participant }) {
  const { agency, name, kind, participation } = participant;
  const presence = usePicture((picture) => picture.presence);
  const connected = presence?.people.filter(({ agencies }) => agencies.includes(agency));
  const [removing, setRemoving] = useState(false);
  const may = useMay();
  const { act, submit } = useAct();
  const own = useStanding()?.agency === agency;
  const otherWays = (Object.keys(PARTICIPATIONS) as Participant["participation"][]).filter(
    (each) => each !== participation,
  );

  return (
    <li className="card-row side-row row">
      <div className="grow prose">
        <strong>{name}</strong> <AgencyTag code={agency} kind={kind} />
        <p className="soft">{PARTICIPATIONS[participation]}</p>
        {connected && (
          <p className={connected.length ? "presence here" : "presence"}>
            {connected.length
              ? `Connected: ${connected.map((person) => person.name).join(", ")}`
              : "Nobody connected"}
          </p>
        )}
      </div>
      {may("agency.remove", participant) && (
        <Menu label={`More for ${name}`}>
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
          <MenuItem icon={LogOut} onAction={() => setRemoving(true)}>
            {own ? "Leave the incident" : "Remove from the incident"}
          </MenuItem>
        </Menu>
      )}
      {removing && (
        <FormDialog
          title={own ? "Leave this incident?" : `Remove ${name}?`}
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
