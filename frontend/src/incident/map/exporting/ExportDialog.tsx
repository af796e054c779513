import { Activity, useState } from "react";
import { type Closable, Dialog } from "../../../ui/Dialog";
import { Chips } from "../../../ui/fields";
import { Files } from "./Files";
import { LiveService } from "./LiveService";
import "./exporting.css";

const WAYS = { file: "As a file", live: "Live, in QGIS or ArcGIS" };

export function ExportDialog({ onClose }: Closable) {
  const [way, setWay] = useState<keyof typeof WAYS>("file");
  return (
    <Dialog title="Export the map" onClose={onClose}>
      <div className="export-ways">
        <Chips label="How" name="way" options={WAYS} value={way} onChange={setWay} />
      </div>
      {way === "file" && <Files />}
      {/* Kept while hidden, since its token cannot be shown again. */}
      <Activity mode={way === "live" ? "visible" : "hidden"}>
        <LiveService />
      </Activity>
    </Dialog>
  );
}
