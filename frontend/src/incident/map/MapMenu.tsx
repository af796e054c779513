import { Download, FileUp, Layers, Printer } from "lucide-react";
import { type ComponentType, useState } from "react";
import { Button } from "../../ui/Button";
import type { Closable } from "../../ui/Dialog";
import { Menu, MenuItem } from "../../ui/Menu";
import { useMay } from "../acting";
import { ExportDialog } from "./exporting/ExportDialog";
import { ImportDialog } from "./importing/ImportDialog";
import { LayersDialog } from "./layers/LayersDialog";
import { PrintDialog } from "./printing/PrintDialog";

/** Its dialogs open inside the map, since they ask it what is in view. */
export function MapMenu() {
  const [open, setOpen] = useState<{ Dialog: ComponentType<Closable> }>();
  const show = (Dialog: ComponentType<Closable>) => () => setOpen({ Dialog });
  const mayImport = useMay()("feature.add");
  return (
    <>
      <Button tone="quiet" icon={Layers} aria-label="Layers" onPress={show(LayersDialog)} />
      <Menu label="Map files and printing">
        {mayImport && (
          <MenuItem icon={FileUp} onAction={show(ImportDialog)}>
            Import a file
          </MenuItem>
        )}
        <MenuItem icon={Download} onAction={show(ExportDialog)}>
          Export
        </MenuItem>
        <MenuItem icon={Printer} onAction={show(PrintDialog)}>
          Print
        </MenuItem>
      </Menu>
      {open && <open.Dialog onClose={() => setOpen(undefined)} />}
    </>
  );
}
