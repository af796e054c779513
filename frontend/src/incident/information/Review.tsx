import { Megaphone } from "lucide-react";
import { useState } from "react";
import { dotted } from "../../api/words";
import { useTable } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { Chips, TextField } from "../../ui/fields";
import { Notice } from "../../ui/Status";
import { useAct } from "../acting";
import { useOpen } from "../dialogs";
import { ReleaseText } from "./ReleaseText";
import { useApproving, useAwaitedReleases } from "./rights";
import { CHANGES, type Release } from "./words";

/** It keeps to the words that were opened, so that nobody approves an edit that they did not read. */
export function Review({ release, onClose }: { release: Release } & Closable) {
  const [{ open, isMine }, { submit }, reopen] = [useApproving(), useAct(), useOpen()];
  const now = useTable("release").get(release.id);
  const [possible] = useState(open(release));
  const [agency, setAgency] = useState(possible[0]?.agency);
  const [returning, setReturning] = useState(false);
  const approval = possible.find((each) => each.agency === agency);
  const heard = !approval || !isMine(approval);
  const { id, revision, headline, life_safety, one_is_enough, not_people } = release;

  const answer = (value: (name: string) => string) =>
    returning
      ? submit(`Send back: ${value("remarks")}`, "release.return", {
          id,
          agency,
          heard,
          remarks: value("remarks"),
        })
      : submit(`Approve “${headline}”`, "release.approve", { id, agency, heard, revision });

  return (
    <FormDialog
      title={life_safety ? "Life-safety warning to approve" : "Release to approve"}
      submit={returning ? "Send it back" : heard ? "Record their approval" : "Approve"}
      footer={!returning && <Button onPress={() => setReturning(true)}>Send back</Button>}
      onSubmit={answer}
      onClose={onClose}
    >
      {now && now.revision !== revision && (
        <Notice>
          It has just been edited.{" "}
          <Button onPress={() => reopen(Review, { release: now })}>Read it again</Button>
        </Notice>
      )}
      <p className="soft prose">
        {dotted(
          release.change !== "first" && CHANGES[release.change],
          `Written by ${release.author}`,
          one_is_enough && release.approvals.length > 1 && "Any one commander's approval is enough",
          not_people.length > 0 && `Said not to be a person: ${not_people.join(", ")}`,
        )}
      </p>
      <ReleaseText wording={release} />
      {possible.length > 1 && (
        <Chips
          label="Whose word is it?"
          name="agency"
          options={Object.fromEntries(
            possible.map((each) => [each.agency, `${each.commander}, ${each.agency}`]),
          )}
          value={agency}
          onChange={setAgency}
        />
      )}
      {heard && (
        <p className="soft">
          Only if {approval?.commander} has told you so. It is recorded under your name.
        </p>
      )}
      {returning && (
        <TextField label="What must change" name="remarks" maxLength={1000} required autoFocus />
      )}
    </FormDialog>
  );
}

export function ApprovalBanner() {
  const [[release, ...others], open] = [useAwaitedReleases(), useOpen()];
  if (!release) return null;
  return (
    <div
      className={`advice row ${release.life_safety ? "urgent" : "news"}`}
      role="status"
      aria-label="To approve"
    >
      <Megaphone />
      <p className="grow prose">
        <strong>{release.life_safety ? "Warning" : "Release"} to approve:</strong>{" "}
        {release.headline}{" "}
        {others.length > 0 && <span className="soft">and {others.length} more</span>}
      </p>
      <Button onPress={() => open(Review, { release })}>Read and answer</Button>
    </div>
  );
}
