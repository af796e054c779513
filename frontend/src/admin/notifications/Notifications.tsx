import { useQuery } from "@tanstack/react-query";
import { Mail, Pencil, Plus, Trash2, Webhook } from "lucide-react";
import { useState } from "react";
import { api, bodyOf } from "../../api/http";
import { administers, refetch, useAccount } from "../../api/queries";
import type { Agency } from "../../api/types";
import { Button } from "../../ui/Button";
import { Dialog, FormDialog } from "../../ui/Dialog";
import { Menu, MenuItem } from "../../ui/Menu";
import { CopyField } from "../../ui/Secret";
import { Empty, Loading, Notice } from "../../ui/Status";
import { reportRefusal } from "../../ui/Toasts";
import { AgencyChooser, useChosenAgency } from "../AgencyChooser";
import { Deliveries } from "./Deliveries";
import { type Destination, DestinationDialog, ONE, TOPICS } from "./DestinationDialog";

export function Notifications() {
  const account = useAccount();
  const { agencies, agency } = useChosenAgency((code) => administers(account, code));
  if (!agencies || !agency) return <Loading />;
  return (
    <>
      <Destinations key={agency.code} agencies={agencies} agency={agency} />
      <Deliveries code={agency.code} />
    </>
  );
}

function Destinations({ agencies, agency }: { agencies: Agency[]; agency: Agency }) {
  const { code } = agency;
  const { data } = useQuery({
    queryKey: ["destinations", code],
    queryFn: () =>
      bodyOf(api.GET("/api/v1/agencies/{code}/destinations/", { params: { path: { code } } })),
  });
  const [adding, setAdding] = useState(false);
  const [secret, setSecret] = useState<string>();
  if (!data) return <Loading />;
  return (
    <>
      {!data.sends_email && (
        <Notice>
          This MACS cannot send e-mail. Whoever runs it must set MACS_SMTP_URL. Webhooks still work.
        </Notice>
      )}
      {data.sends_email && !data.sends_links && (
        <Notice>
          Invitations cannot be e-mailed, and nothing links back here, until whoever runs MACS sets
          MACS_URL.
        </Notice>
      )}
      <section className="card" aria-label="Destinations">
        <header className="card-row row wrap">
          <AgencyChooser agencies={agencies} agency={agency} />
          <Button tone="primary" icon={Plus} onPress={() => setAdding(true)}>
            Add a destination
          </Button>
        </header>
        {data.destinations.length === 0 && (
          <Empty title="Nobody is told unless they are watching">
            <p>Add a duty officer’s e-mail address, or a webhook into your paging system.</p>
          </Empty>
        )}
        <ul>
          {data.destinations.map((each) => (
            <Row key={each.id} agency={agency} destination={each} />
          ))}
        </ul>
      </section>
      {adding && (
        <DestinationDialog agency={agency} onSecret={setSecret} onClose={() => setAdding(false)} />
      )}
      {secret && (
        <Dialog title="Copy the signing secret now" onClose={() => setSecret(undefined)}>
          <p>
            The other end uses it to check that a request came from MACS, with any Standard Webhooks
            library. It is not shown again.
          </p>
          <CopyField label="Secret" value={secret} />
        </Dialog>
      )}
    </>
  );
}

function Row({ agency, destination }: { agency: Agency; destination: Destination }) {
  const { id, channel, address, topics, exercises } = destination;
  const [doing, setDoing] = useState<"edit" | "remove">();
  const options = { params: { path: { code: agency.code, destination: id } } };
  const Icon = channel === "email" ? Mail : Webhook;
  const close = () => setDoing(undefined);

  async function test() {
    await api.POST(`${ONE}test/`, options).catch((error) => reportRefusal("Send a test", error));
    await refetch("deliveries");
  }

  async function remove() {
    await api.DELETE(ONE, options);
    await Promise.all([refetch("destinations"), refetch("deliveries")]);
  }

  return (
    <li className="card-row row wrap">
      <Icon className="wide-only" />
      <div className="grow prose">
        <strong>{address}</strong>
        <p className="soft">
          {topics.map((topic) => TOPICS[topic]).join(", ") || "Paused"}
          {exercises && " · exercises too"}
        </p>
      </div>
      <Button aria-label={`Send a test to ${address}`} onPress={test}>
        Send a test
      </Button>
      <Menu label={`More for ${address}`}>
        <MenuItem icon={Pencil} onAction={() => setDoing("edit")}>
          Change what it is sent
        </MenuItem>
        <MenuItem icon={Trash2} onAction={() => setDoing("remove")}>
          Remove
        </MenuItem>
      </Menu>
      {doing === "edit" && (
        <DestinationDialog agency={agency} destination={destination} onClose={close} />
      )}
      {doing === "remove" && (
        <FormDialog title="Remove it?" submit="Remove" onSubmit={remove} onClose={close}>
          <p className="prose">Nothing more goes to {address}, not even what is still waiting.</p>
        </FormDialog>
      )}
    </li>
  );
}
