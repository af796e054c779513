import { Ban, PackageOpen, Plus } from "lucide-react";
import type { RecordOf } from "../../api/types";
import { restriction } from "../../api/words";
import { useRecords, useTable } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { Item, Items } from "../../ui/Items";
import { Menu, MenuItem } from "../../ui/Menu";
import { AgencyTag, RestrictedTag } from "../../ui/Tags";
import { When } from "../../ui/When";
import { useAct, useMay, useStanding } from "../acting";
import { useOpen } from "../dialogs";
import { Topic } from "../requests/Topic";
import { AddClient } from "./AddClient";
import { DataPackage } from "./DataPackage";
import type { Gateway } from "./gateway";

type Client = RecordOf<"tak_client">;

export function Clients({ gateway }: { gateway: Gateway | undefined }) {
  const [clients, open] = [useRecords("tak_client"), useOpen()];
  const add = useMay()("tak_client.add") && (
    <Button icon={Plus} onPress={() => open(AddClient, {})}>
      Add client
    </Button>
  );
  return (
    <Topic title="TAK clients" button={add}>
      <Items none="A client puts a phone with ATAK or iTAK on this incident. Positions, markers, shapes and chat pass both ways.">
        {clients.map((client) => (
          <Row key={client.id} client={client} gateway={gateway} />
        ))}
      </Items>
    </Topic>
  );
}

function Row({ client, gateway }: { client: Client; gateway: Gateway | undefined }) {
  const { id, name, agency, sees_as_agency, sends_to, expires_at } = client;
  const unit = useTable("unit").get(client.unit ?? "");
  const kind = useRecords("participant").find((each) => each.agency === agency)?.kind;
  const [open, own] = [useOpen(), useStanding()?.agency === agency];
  const onlyTo = restriction({ agency, audience: sends_to });
  const devices = gateway?.connections.filter((each) => each.client === id);
  const named = devices?.map(({ call_sign, app }) => [call_sign, app].filter(Boolean).join(" on "));
  const which = [...new Set(named)].filter(Boolean).join(", ");
  const tools = useMay()("tak_client.revoke", client) && (
    <Menu label={`More for ${name}`}>
      {own && (
        <MenuItem icon={PackageOpen} onAction={() => open(DataPackage, { id, name })}>
          Data package
        </MenuItem>
      )}
      <MenuItem icon={Ban} onAction={() => open(Revoke, { client })}>
        Revoke
      </MenuItem>
    </Menu>
  );
  return (
    <Item label={name} tools={tools}>
      <p>
        <strong>{name}</strong> <AgencyTag code={agency} kind={kind} />{" "}
        <RestrictedTag to={onlyTo && `Sends to ${onlyTo}`} />
      </p>
      <p className="soft">
        {unit && `Stands for ${unit.call_sign} · `}
        Sees as {sees_as_agency ? agency : "a share link"} · Until <When at={expires_at} />
      </p>
      {devices && (
        <p className={devices.length ? "presence here" : "presence"}>
          {devices.length ? `Connected${which && `: ${which}`}` : "Not connected"}
        </p>
      )}
    </Item>
  );
}

function Revoke({ client: { id, name }, onClose }: { client: Client } & Closable) {
  const { submit } = useAct();
  const revoke = () => submit(`Revoke ${name}`, "tak_client.revoke", { id });
  return (
    <FormDialog title={`Revoke ${name}?`} submit="Revoke" onSubmit={revoke} onClose={onClose}>
      <p>
        It is cut off at once, and its data package stops working. What it drew stays on the map,
        and what it was sent stays on the device.
      </p>
    </FormDialog>
  );
}
