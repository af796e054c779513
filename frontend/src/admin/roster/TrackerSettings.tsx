/** What to scan or type into the device. */
import { useState } from "react";
import type { Schemas } from "../../api/types";
import { Check } from "../../ui/fields";
import { CopyField, OnlyHere, QrCode } from "../../ui/Secret";
import { osmAndAddress, traccarCode } from "./trackers";

export function TrackerSettings({ settings }: { settings: Schemas["TrackerSettings"] }) {
  const { identifier, plain_url } = settings;
  const [plain, setPlain] = useState(false);
  const url = (plain && plain_url) || settings.url;
  const fields = {
    "Server address": url,
    "Device identifier": identifier,
    "Web address for OsmAnd": osmAndAddress(url, identifier),
  };
  return (
    <>
      <p>
        Scan the code from the settings of <strong>Traccar Client</strong>, and start tracking. Or
        type these into any device that speaks the OsmAnd protocol.
      </p>
      <div className="tracker-settings">
        <QrCode label="The settings as a QR code" value={traccarCode(url, identifier)} />
        <div className="stack">
          {Object.entries(fields).map(([label, value]) => (
            <div key={label} className="field">
              <strong aria-hidden>{label}</strong>
              <CopyField label={label} value={value} />
            </div>
          ))}
        </div>
      </div>
      {plain_url && (
        <Check checked={plain} onChange={(event) => setPlain(event.target.checked)}>
          Send unencrypted, for a device that refuses this server's certificate
        </Check>
      )}
      <OnlyHere url={url} />
      <p className="soft">
        The identifier is a secret, shown only this once. An SOS button in the app raises no alarm
        here.
      </p>
    </>
  );
}
