import { CloudUpload } from "lucide-react";
import { useWaiting } from "../../sync/hooks";

/** Notes that have been written here, and that the server has not had yet. */
export function Waiting() {
  const waiting = useWaiting();
  return waiting.toReversed().map(
    ({ key, name, body }) =>
      name === "note.add" && (
        <div key={key} className="entry withheld">
          <CloudUpload />
          <p className="prose">{body.text}</p>
          <span className="soft">Not sent yet</span>
        </div>
      ),
  );
}
