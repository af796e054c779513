import { useEffect } from "react";
import { secretIn } from "../device/owners";
import { remembered } from "../sync/remembered";
import { Form, invalid } from "../ui/Form";
import { TextField } from "../ui/fields";
import { Empty, Loading } from "../ui/Status";

/** The address of the link that was last opened, which is where the installed app starts. */
export const lastLink = remembered("last-link", "", localStorage);

export function NoLink() {
  const last = lastLink.get();
  useEffect(() => {
    if (last) location.replace(last);
  }, [last]);
  if (last) return <Loading whole />;
  return (
    <Empty whole title="No incident is open">
      <p>Scan the QR code that Command shows you, with this phone's camera.</p>
      <PasteLink />
    </Empty>
  );
}

/** An installed app has no address bar, and a camera may open its codes in the browser instead. */
export function PasteLink() {
  async function open(value: (name: string) => string) {
    const [path] = /\/view\/[\da-f-]{36}/.exec(value("link")) ?? [];
    const secret = secretIn(value("link"));
    if (!path || !secret) throw invalid("link", "This is not a whole MACS share link.");
    location.assign(`${path}#${secret}`);
  }
  return (
    <div className="stranded card">
      <Form submit="Open" onSubmit={open}>
        <TextField
          label="Or paste a link"
          name="link"
          inputMode="url"
          autoComplete="off"
          required
        />
      </Form>
    </div>
  );
}
