import { Camera, FolderOpen } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import { FileTrigger } from "react-aria-components";
import { ProblemError } from "../../api/http";
import type { Audience, Schemas } from "../../api/types";
import { seenBy } from "../../api/words";
import { useFollower } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { invalid } from "../../ui/Form";
import { Check, TextField } from "../../ui/fields";
import { AudienceField } from "../AudienceField";
import { useAct, useStanding } from "../acting";
import { sendFile } from "../map/importing/upload";
import { fileSize } from "../map/layers/words";
import type { Subject } from "./attached";
import { nounOf, useSubject } from "./subjects";

const MOST_BYTES = 25 * 2 ** 20;

/** The server calls it the request's body, which means nothing to whoever chose it. */
function aboutTheFile(error: unknown): never {
  const fault = error instanceof ProblemError && error.problem.errors?.body?.[0];
  throw fault ? invalid("file", fault) : error;
}

export function Attach({ subject, onClose }: { subject: Subject } & Closable) {
  const [{ id }, { submit }, record] = [useFollower(), useAct(), useSubject(subject)];
  const agency = useStanding()?.agency ?? "";
  const [files, setFiles] = useState<File[]>([]);
  const [audience, setAudience] = useState<Audience>();
  const [done, setDone] = useState<number>();
  const sending = useRef<AbortController>(undefined);
  useEffect(() => () => sending.current?.abort(), []);

  /** Each leaves the list once it is attached, so that a second try sends only the rest. */
  async function attach(value: (name: string) => string) {
    if (!files.length) throw invalid("file", "Choose a file first.");
    sending.current = new AbortController();
    const options = { signal: sending.current.signal, onProgress: setDone };
    const on = { subject_type: subject.type, subject: subject.id, caption: value("caption") };
    for (const file of files) {
      const stored = await sendFile<Schemas["StoredFile"]>(
        `/api/v1/operations/${id}/files/`,
        file,
        MOST_BYTES,
        options,
      )
        .catch(aboutTheFile)
        .finally(() => setDone(undefined));
      await submit(`Attach ${file.name}`, "attachment.add", { ...on, file: stored.id, audience });
      setFiles((left) => left.filter((each) => each !== file));
    }
  }

  const choose = (chosen: FileList | null) => chosen?.length && setFiles([...chosen]);
  const own: Audience = { level: "agencies", agencies: [agency] };
  const readers = record && seenBy({ audience: record.audience, agency: record.agency ?? null });
  return (
    <FormDialog title="Attach a photo or file" submit="Attach" onSubmit={attach} onClose={onClose}>
      <div className="row wrap">
        <FileTrigger acceptedFileTypes={["image/*"]} defaultCamera="environment" onSelect={choose}>
          <Button icon={Camera} className="with-a-camera">
            Take a photo
          </Button>
        </FileTrigger>
        <FileTrigger allowsMultiple onSelect={choose}>
          <Button icon={FolderOpen}>Choose files</Button>
        </FileTrigger>
        {!files.length && <span className="soft">Up to 25 MB each</span>}
      </div>
      {files.length > 0 && (
        <ul>
          {files.map((file) => (
            <li key={file.name} className="row">
              <strong className="grow clip">{file.name}</strong>
              <span className="soft">{fileSize(file.size)}</span>
            </li>
          ))}
        </ul>
      )}
      {done !== undefined && <progress className="sending" aria-label="Sending" value={done} />}
      <TextField label="Caption" name="caption" maxLength={200} />
      <fieldset className="field">
        <legend>Who sees it</legend>
        {subject.type === "operation" ? (
          <AudienceField
            owner={agency}
            value={audience ?? { level: "participants" }}
            onChange={setAudience}
          />
        ) : (
          <>
            <p className="soft">
              Whoever sees the {nounOf(subject.type)}. Now:{" "}
              {record?.audience.level === "viewers" ? "Everyone, links too" : readers}.
            </p>
            <Check checked={!!audience} onChange={() => setAudience(audience ? undefined : own)}>
              Keep it to {agency}
            </Check>
          </>
        )}
      </fieldset>
    </FormDialog>
  );
}
