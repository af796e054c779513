import "./tak.css";
import { PowerOff } from "lucide-react";
import { useRecords } from "../../sync/hooks";
import { Chat } from "./Chat";
import { Clients } from "./Clients";
import { useGateway } from "./gateway";

export function TakPanel() {
  const gateway = useGateway();
  const inUse = useRecords("tak_client").length + useRecords("tak_chat").length > 0;
  return (
    <>
      {gateway && !gateway.running && (
        <section className="tak-off stack close" aria-label="Gateway">
          <strong className="row">
            <PowerOff /> The TAK gateway is off
          </strong>
          <p>No TAK device can connect. To switch it on, whoever runs this server starts:</p>
          <code>{gateway.command}</code>
        </section>
      )}
      {inUse && <Chat />}
      <Clients gateway={gateway} />
    </>
  );
}
