import { Camera, X } from "lucide-react";
import { useState } from "react";
import { FileTrigger } from "react-aria-components";
import { v4 as uuid } from "uuid";
import type { ActionBody } from "../api/types";
import { useAct } from "../incident/acting";
import { type LonLat, pointAt } from "../map/geometry";
import { usngOf } from "../map/usng";
import { useFollower, useSync } from "../sync/hooks";
import type { Envelope } from "../sync/letters";
import { Button } from "../ui/Button";
import type { Closable } from "../ui/Dialog";
import { Form, invalid } from "../ui/Form";
import { Chips, TextField } from "../ui/fields";
import { Notice } from "../ui/Status";
import { shrunk } from "./photo";

type Kind = NonNullable<ActionBody<"field.report_hazard">["category"]>;

const KINDS: Record<Kind, string> = {
  hazard: "Hazard",
  electrical_hazard: "Electrical",
  gas_leak: "Gas",
  hazmat: "Hazmat",
};

/** It stands in the sheet and not over the map, since a tap there moves `spot`. */
export function ReportHazard({ spot, onClose }: { spot: LonLat | undefined } & Closable) {
  const [{ outbox, clock }, { id: operation }, { submit }] = [useSync(), useFollower(), useAct()];
  const [[category, setCategory], [id]] = [useState<Kind>("hazard"), useState(() => uuid())];
  const [photo, setPhoto] = useState<Envelope["photo"] | "unreadable">();
  const taken = typeof photo === "object" ? photo : undefined;

  async function report(value: (name: string) => string) {
    if (!spot) throw invalid("spot", "Tap the map where the hazard is.");
    const label = value("label").trim();
    const words = [KINDS[category], label].filter(Boolean).join(": ");
    const reported = submit(words, "field.report_hazard", {
      id,
      category,
      label,
      geometry: pointAt(...spot),
    });
    // Queued at once, so that closing the page in the next moment loses neither.
    if (taken) {
      const body = { id: uuid(), hazard: id, file: "", meta: { occurred_at: clock.timestamp() } };
      const sending = { words: `Photo of ${words}`, photo: taken };
      outbox.send(operation, { name: "field.attach_photo", body }, sending).catch(() => undefined);
    }
    await reported;
    onClose();
  }

  function take(files: FileList | null) {
    const file = files?.[0];
    if (file) shrunk(file).then(setPhoto, () => setPhoto("unreadable"));
  }

  const camera = taken ? (
    <Button icon={X} aria-label="Remove the photo" onPress={() => setPhoto(undefined)}>
      1 photo
    </Button>
  ) : (
    <FileTrigger acceptedFileTypes={["image/*"]} defaultCamera="environment" onSelect={take}>
      <Button icon={Camera}>Photo</Button>
    </FileTrigger>
  );
  return (
    <section className="sheet-body reporting" aria-label="Report a hazard">
      <Form submit="Report" footer={camera} onSubmit={report} onCancel={onClose}>
        <div>
          <h2>Report a hazard</h2>
          <p className="soft">
            {spot ? `At ${usngOf(spot)}. Tap the map to move it.` : "Tap the map where it is."}
          </p>
        </div>
        <Chips
          label="Kind"
          name="category"
          options={KINDS}
          value={category}
          onChange={setCategory}
        />
        <TextField label="What is it?" name="label" maxLength={200} autoComplete="off" />
        {photo === "unreadable" && (
          <Notice>That file is not a photo that this phone can read.</Notice>
        )}
      </Form>
    </section>
  );
}
