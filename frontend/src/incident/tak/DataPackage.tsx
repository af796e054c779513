import { useMutation } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { api, explain } from "../../api/http";
import { useOperation } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, Dialog } from "../../ui/Dialog";
import { Notice } from "../../ui/Status";
import { save } from "../map/exporting/download";
import { useGateway } from "./gateway";

export function DataPackage({ id, name, onClose }: { id: string; name: string } & Closable) {
  const [gateway, path] = [useGateway(), { id: useOperation().id, client: id }];
  const route = "/api/v1/operations/{id}/tak/{client}/package.zip";
  const download = useMutation({
    networkMode: "always",
    mutationFn: async () =>
      save(await api.GET(route, { params: { path }, parseAs: "blob" }), "macs.zip"),
  });
  return (
    <Dialog title={`Data package for ${name}`} onClose={onClose}>
      <ol className="tak-steps stack close">
        <li>Download the package, and copy it to the device.</li>
        <li>In ATAK, import it. In iTAK, upload it as a server package.</li>
        <li>
          The device connects by itself
          {gateway && ` to ${gateway.host}, port ${gateway.port}`}.
        </li>
      </ol>
      <p className="soft">It holds the key. Whoever has the file can connect as {name}.</p>
      {gateway && !gateway.running ? (
        <Notice>The gateway is off, so the device cannot connect until it is switched on.</Notice>
      ) : (
        gateway?.only_here && (
          <Notice>
            That address works on this computer only. For other devices, start MACS with{" "}
            <code className="tak-option">--host 0.0.0.0</code>
          </Notice>
        )
      )}
      {download.error && <Notice>{explain(download.error)}</Notice>}
      <div className="row form-actions">
        <Button onPress={onClose}>Done</Button>
        <Button
          tone="primary"
          icon={Download}
          isPending={download.isPending}
          onPress={() => download.mutate()}
        >
          Download
        </Button>
      </div>
    </Dialog>
  );
}
