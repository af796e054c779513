import "./importing.css";
import { FileUp } from "lucide-react";
import { useEffect, useState } from "react";
import { useMap } from "../../../map/context";
import { useMay } from "../../acting";
import { Progress } from "../layers/Progress";
import { useReferenceLayers } from "../layers/queries";
import { ImportDialog } from "./ImportDialog";

/** Takes files dropped on the map, one after another, and shows how a large one is getting on. */
export function FileDropping() {
  const [map, mayImport] = [useMap(), useMay()("feature.import")];
  const [over, setOver] = useState(false);
  const [dropped, setDropped] = useState<File[]>([]);
  const writing = useReferenceLayers()?.find(({ operation, edition }) => operation && !edition);

  useEffect(() => {
    const listening = new AbortController();

    // Left to itself, the browser would leave the incident to open a file that missed the map.
    function handle(event: DragEvent) {
      if (event.defaultPrevented || !event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      const here = mayImport && !!map.getContainer().parentElement?.contains(event.target as Node);
      event.dataTransfer.dropEffect = here ? "copy" : "none";
      setOver(here && event.type === "dragover");
      if (here && event.type === "drop") setDropped([...event.dataTransfer.files]);
    }

    for (const type of ["dragover", "dragleave", "drop"] as const)
      addEventListener(type, handle, { signal: listening.signal });
    return () => listening.abort();
  }, [map, mayImport]);

  const [file] = dropped;
  return (
    <>
      {over && (
        <div className="import-target">
          <FileUp /> Drop it to see what it holds
        </div>
      )}
      {writing && (
        <div className="import-status floating" role="status">
          <Progress label={`Importing ${writing.name}`} done={writing.progress ?? 0} />
        </div>
      )}
      {file && (
        <ImportDialog
          key={dropped.length}
          file={file}
          onClose={() => setDropped(dropped.slice(1))}
        />
      )}
    </>
  );
}
