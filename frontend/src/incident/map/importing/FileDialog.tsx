import "./importing.css";
import { FileUp } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ChooseFile, FileDrop } from "../../../admin/roster/FileDrop";
import { Button } from "../../../ui/Button";
import { type Closable, Dialog } from "../../../ui/Dialog";
import { Form } from "../../../ui/Form";
import { TextField } from "../../../ui/fields";
import { Notice } from "../../../ui/Status";
import { Progress } from "../layers/Progress";
import { fileSize } from "../layers/words";
import { Omissions } from "./Report";
import { type Preview, type Upload, useUpload } from "./upload";

export interface ReadFile {
  upload: Upload;
  preview: Preview;
  /** Call it before asking for the import, which may outlast the dialog. */
  keep(): void;
}

interface Props extends Closable {
  title: string;
  file?: File;
  children(read: ReadFile): ReactNode;
}

/** Takes a map file as far as its preview. What is done with it then is for `children`. */
export function FileDialog({ title, file, onClose, children }: Props) {
  const [chosen, setChosen] = useState(file && { file, turn: 0 });
  const choose = (file: File) => setChosen({ file, turn: (chosen?.turn ?? 0) + 1 });
  return (
    <Dialog title={title} wide={!!chosen} onClose={onClose}>
      {chosen ? (
        <Reading key={chosen.turn} file={chosen.file} onFile={choose} onClose={onClose}>
          {children}
        </Reading>
      ) : (
        <>
          <FileDrop className="empty roster-drop" onFile={choose}>
            <FileUp />
            <h2>A map file</h2>
            <p className="wide-only">Drop it here, or</p>
            <ChooseFile tone="primary" onFile={choose}>
              Choose a file
            </ChooseFile>
          </FileDrop>
          <p>
            KML, KMZ, GPX, GeoJSON, GeoPackage, CSV, Excel, or a zipped Shapefile or file
            geodatabase, up to 200 MB. You will see it on a map before anything is added.
          </p>
        </>
      )}
    </Dialog>
  );
}

interface ReadingProps extends Closable, Pick<Props, "children"> {
  file: File;
  onFile(file: File): void;
}

function Reading({ file, onFile, onClose, children }: ReadingProps) {
  const { done, upload, preview, failure, stateCrs, keep } = useUpload(file);
  const [restating, setRestating] = useState(false);
  const unread = upload?.state === "unreadable" ? upload.detail : undefined;
  const asksForCrs = upload?.state === "needs_crs" || restating || !!(unread && upload?.crs);
  const refusal = failure ?? unread;

  return (
    <>
      <div className="row wrap">
        <p className="grow import-file">
          <strong className="clip">{file.name}</strong>
          <span className="soft">
            {[preview?.format, fileSize(file.size), upload?.crs].filter(Boolean).join(" · ")}
          </span>
        </p>
        {preview && upload?.crs && !restating && (
          <Button onPress={() => setRestating(true)}>Change system</Button>
        )}
        <ChooseFile onFile={onFile}>Choose again</ChooseFile>
      </div>
      {upload && asksForCrs ? (
        <Form
          submit="Read it again"
          onSubmit={(value) => stateCrs(value("crs")).then(() => setRestating(false))}
          onCancel={onClose}
        >
          {upload.detail && <Notice>{upload.detail}</Notice>}
          <TextField
            label="Coordinate system"
            name="crs"
            defaultValue={upload.crs}
            placeholder="EPSG:2239"
            hint="Its EPSG code. Whoever made the file will know it, and it is in any .prj file that came with it."
            required
            autoFocus
          />
        </Form>
      ) : upload && preview?.count ? (
        children({ upload, preview, keep })
      ) : (
        <>
          {refusal || preview ? (
            <Notice>{refusal ?? "Nothing in this file can go on a map."}</Notice>
          ) : done < 1 ? (
            <Progress label="Sending" done={done} />
          ) : (
            <Progress label="Reading" />
          )}
          {preview && <Omissions preview={preview} />}
          <div className="row form-actions">
            <Button onPress={onClose}>Cancel</Button>
          </div>
        </>
      )}
    </>
  );
}
