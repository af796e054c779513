import { Check, Download, LoaderCircle } from "lucide-react";
import { useState } from "react";
import { Button } from "react-aria-components";
import { explain } from "../../../api/http";
import { useFollower, usePicture, useSync } from "../../../sync/hooks";
import { Empty, Notice } from "../../../ui/Status";
import { download, type Extension, FORMATS } from "./download";

export function Files() {
  const features = [...usePicture(({ tables }) => tables.feature).values()];
  const restricted = features.filter(({ audience }) => audience.level === "agencies").length;
  const [failure, setFailure] = useState<string>();
  if (!features.length) {
    return (
      <Empty title="Nothing to export yet">
        <p>A file holds the symbols, lines and areas that are placed on the map.</p>
      </Empty>
    );
  }
  return (
    <>
      <p className="soft">
        A copy of{" "}
        {features.length === 1 ? "the one feature" : `the ${count(features.length)} features`} that
        you can see now. What will open it?
      </p>
      {restricted > 0 && (
        <Notice>
          {count(restricted)} {restricted === 1 ? "is" : "are"} for named agencies only. Whoever
          gets the file sees everything in it.
        </Notice>
      )}
      <ul className="export-formats">
        {FORMATS.map((format) => (
          <li key={format.extension}>
            <Format {...format} onFailure={setFailure} />
          </li>
        ))}
      </ul>
      {failure && <Notice>{failure}</Notice>}
    </>
  );
}

function count(number: number): string {
  return number.toLocaleString("en-US");
}

interface FormatProps {
  extension: Extension;
  name: string;
  use: string;
  holds: string;
  onFailure(why: string | undefined): void;
}

function Format({ extension, name, use, holds, onFailure }: FormatProps) {
  const { api } = useSync();
  const { id } = useFollower();
  const [busy, setBusy] = useState(false);
  const [saved, setSaved] = useState<string>();

  function save() {
    setBusy(true);
    setSaved(undefined);
    onFailure(undefined);
    download(api, id, extension)
      .then(setSaved, (error) => onFailure(explain(error)))
      .finally(() => setBusy(false));
  }

  return (
    <Button className="export-format row" isPending={busy} onPress={save}>
      <span className="grow">
        <strong className="clip">{use}</strong>
        <span className="soft clip" aria-live="polite">
          {saved ? `Saved as ${saved}` : holds}
        </span>
      </span>
      <span className="tag">{name}</span>
      {busy ? <LoaderCircle className="spinner" /> : saved ? <Check /> : <Download />}
    </Button>
  );
}
