import { useState } from "react";
import { api, bodyOf } from "../../api/http";
import { refetch } from "../../api/queries";
import type { Agency, Schemas } from "../../api/types";
import { entriesOf } from "../../api/words";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { Check, Chips, TextField, Toggles } from "../../ui/fields";

export type Destination = Schemas["Destination"];
type Topic = Destination["topics"][number];

export const ONE = "/api/v1/agencies/{code}/destinations/{destination}/";
export const TOPICS: Record<Topic, string> = {
  alarms: "Alarms",
  requests: "Requests",
  messages: "Messages",
  invitations: "Invitations",
};

interface Props extends Closable {
  agency: Agency;
  /** Without one, it adds one. */
  destination?: Destination;
  onSecret?(secret: string): void;
}

export function DestinationDialog({ agency, destination, onSecret, onClose }: Props) {
  const [channel, setChannel] = useState<Destination["channel"]>("email");
  const [topics, setTopics] = useState(
    destination?.topics ?? entriesOf<Topic>(TOPICS).map(([topic]) => topic),
  );
  const { code } = agency;

  async function save(value: (name: string) => string) {
    const wanted = { topics, exercises: !!value("exercises") };
    if (destination) {
      const params = { path: { code, destination: destination.id } };
      await api.PATCH(ONE, { params, body: wanted });
    } else {
      const body = { ...wanted, channel, address: value("address") };
      const params = { path: { code } };
      const added = api.POST("/api/v1/agencies/{code}/destinations/", { params, body });
      onSecret?.((await bodyOf(added)).secret);
    }
    await refetch("destinations");
  }

  return (
    <FormDialog
      title={destination ? "What it is sent" : "Add a destination"}
      submit={destination ? "Save" : "Add"}
      onSubmit={save}
      onClose={onClose}
    >
      {destination ? (
        <strong className="prose">{destination.address}</strong>
      ) : (
        <>
          <Chips
            label="By"
            name="channel"
            options={{ email: "E-mail", webhook: "Webhook" }}
            value={channel}
            onChange={setChannel}
          />
          <TextField
            label="Address"
            name="address"
            type={channel === "email" ? "email" : "url"}
            placeholder={channel === "email" ? "duty@example.org" : "https://example.org/macs"}
            hint={`It is sent whatever ${agency.name} may see, restricted messages included.`}
            maxLength={1000}
            required
            autoFocus
          />
        </>
      )}
      <Toggles label="Tell it of" options={TOPICS} value={topics} onChange={setTopics} />
      <Check name="exercises" defaultChecked={destination?.exercises}>
        Exercises too, marked as such
      </Check>
    </FormDialog>
  );
}
