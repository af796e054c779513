import "./attachments.css";
import { Lock, Paperclip } from "lucide-react";
import { useState } from "react";
import { Button } from "../../ui/Button";
import { useMay } from "../acting";
import { Attach } from "./Attach";
import { restrictionOf, type Subject, titleOf, useAttached } from "./attached";
import { nounOf, useSubject } from "./subjects";
import { Thumbnail, Viewer } from "./Viewer";

interface Props {
  subject: Subject;
}

/** A record's photos and files, and the button that adds one. */
export function Attachments({ subject }: Props) {
  return (
    <div className="attachments row wrap">
      <Attached subject={subject} />
      <AttachButton subject={subject} />
    </div>
  );
}

/** Only the list, for where the button stands among others. It is nothing when empty. */
export function Attached({ subject }: Props) {
  const attached = useAttached(subject);
  const [viewing, setViewing] = useState<string>();
  const viewed = attached.find(({ id }) => id === viewing);
  if (!attached.length) return null;
  return (
    <>
      <ul className="attached row wrap" aria-label="Attachments">
        {attached.map((each) => (
          <li key={each.id}>
            <Button aria-label={`Open ${titleOf(each)}`} onPress={() => setViewing(each.id)}>
              <Thumbnail attachment={each} />
              {(each.caption || !each.is_picture) && <span className="clip">{titleOf(each)}</span>}
              {restrictionOf(each) && <Lock />}
            </Button>
          </li>
        ))}
      </ul>
      {viewed && <Viewer attachment={viewed} onClose={() => setViewing(undefined)} />}
    </>
  );
}

export function AttachButton({ subject, tone = "quiet" }: Props & { tone?: "quiet" | "plain" }) {
  const [may, record, [adding, setAdding]] = [useMay(), useSubject(subject), useState(false)];
  if (!record || !may("attachment.add")) return null;
  return (
    <>
      <Button
        tone={tone}
        icon={Paperclip}
        aria-label={`Attach to this ${nounOf(subject.type)}`}
        onPress={() => setAdding(true)}
      />
      {adding && <Attach subject={subject} onClose={() => setAdding(false)} />}
    </>
  );
}
