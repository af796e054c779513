import {
  Download,
  FileUp,
  Grid3x3,
  Layers,
  List,
  Printer,
  Radar,
  TriangleAlert,
} from "lucide-react";
import { type ComponentType, useState } from "react";
import { AlertsDialog } from "../../eoc/alerts/AlertsBoard";
import { gridShown } from "../../map/preferences";
import { usePast, useStore } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import type { Closable } from "../../ui/Dialog";
import { Menu, MenuItem } from "../../ui/Menu";
import { useMay } from "../acting";
import { useOpen } from "../dialogs";
import { ExportDialog } from "./exporting/ExportDialog";
import { SurveyDialog } from "./ground/Survey";
import { ImportDialog } from "./importing/ImportDialog";
import { LayersDialog } from "./layers/LayersDialog";
import { PrintDialog } from "./printing/PrintDialog";
import { Legend } from "./symbols/Legend";
import type { Task } from "./tasks";

/** Its dialogs open inside the map, since they ask it what is in view. */
export function MapMenu({ onTask }: { onTask(task: Task): void }) {
  const [open, setOpen] = useState<{ Dialog: ComponentType<Closable> }>();
  const show = (Dialog: ComponentType<Closable>) => () => setOpen({ Dialog });
  const mayImport = useMay()("feature.add");
  const live = usePast() === undefined; // Some of these know only the present.
  const [openOver, grid] = [useOpen(), useStore(gridShown)];
  return (
    <>
      <Button tone="quiet" icon={Layers} aria-label="Layers" onPress={show(LayersDialog)} />
      <Menu label="More for the map">
        {live && (
          <MenuItem
            icon={Radar}
            onAction={() => openOver(SurveyDialog, { title: "Round the incident", onTask })}
          >
            Hydrants, hospitals, jurisdictions
          </MenuItem>
        )}
        <MenuItem icon={TriangleAlert} onAction={() => openOver(AlertsDialog, {})}>
          Weather and other alerts
        </MenuItem>
        <MenuItem icon={List} onAction={show(Legend)}>
          Legend
        </MenuItem>
        <MenuItem icon={Grid3x3} onAction={() => gridShown.set(!grid)}>
          {grid ? "Hide the USNG grid" : "Show the USNG grid"}
        </MenuItem>
        {mayImport && (
          <MenuItem icon={FileUp} onAction={show(ImportDialog)}>
            Import a file
          </MenuItem>
        )}
        {live && (
          <>
            <MenuItem icon={Download} onAction={show(ExportDialog)}>
              Export
            </MenuItem>
            <MenuItem icon={Printer} onAction={show(PrintDialog)}>
              Print
            </MenuItem>
          </>
        )}
      </Menu>
      {open && <open.Dialog onClose={() => setOpen(undefined)} />}
    </>
  );
}
