import "./attachments.css";
import { Paperclip } from "lucide-react";
import { useState } from "react";
import { count } from "../../api/words";
import { useFollower } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Empty } from "../../ui/Status";
import { RestrictedTag } from "../../ui/Tags";
import { useMay } from "../acting";
import { Attach } from "./Attach";
import { type Attachment, restrictionOf, type Subject, titleOf, useAttached } from "./attached";
import { describe, useSubject } from "./subjects";
import { Facts, Thumbnail, Viewer } from "./Viewer";

/** The body of a panel: everything attached in this operation, the newest first. */
export function Files() {
  const [{ id }, may, attached] = [useFollower(), useMay(), useAttached()];
  const [adding, setAdding] = useState(false);
  const [viewing, setViewing] = useState<string>();
  const viewed = attached.find((each) => each.id === viewing);
  return (
    <section className="files stack close" aria-label="Files">
      <header className="row">
        <h2 className="grow">{attached.length ? count(attached.length, "file") : "Files"}</h2>
        {may("attachment.add") && (
          <Button icon={Paperclip} onPress={() => setAdding(true)}>
            Add a file
          </Button>
        )}
      </header>
      {attached.length ? (
        <ul>
          {[...attached].reverse().map((each) => (
            <Row key={each.id} attachment={each} onOpen={() => setViewing(each.id)} />
          ))}
        </ul>
      ) : (
        <Empty title="No photos or files yet">
          <p>Those attached to map features, notes, requests and messages gather here too.</p>
        </Empty>
      )}
      {adding && <Attach subject={{ type: "operation", id }} onClose={() => setAdding(false)} />}
      {viewed && <Viewer attachment={viewed} onClose={() => setViewing(undefined)} />}
    </section>
  );
}

function Row({ attachment, onOpen }: { attachment: Attachment; onOpen(): void }) {
  const type = attachment.subject_type as Subject["type"];
  const record = useSubject({ type, id: attachment.subject });
  return (
    <li>
      <button type="button" className="card row" onClick={onOpen}>
        <Thumbnail attachment={attachment} />
        <span className="grow">
          <strong className="clip">{titleOf(attachment)}</strong>
          <span className="soft clip">{describe(type, record)}</span>
          <span className="soft">
            <Facts attachment={attachment} /> <RestrictedTag to={restrictionOf(attachment)} />
          </span>
        </span>
      </button>
    </li>
  );
}
