import { FileSpreadsheet } from "lucide-react";
import { useEffect, useState } from "react";
import { api, bodyOf, explain, ProblemError } from "../../api/http";
import { refetch } from "../../api/queries";
import type { Agency, Schemas } from "../../api/types";
import { count } from "../../api/words";
import { Button } from "../../ui/Button";
import { type Closable, Dialog } from "../../ui/Dialog";
import { Form, invalid } from "../../ui/Form";
import { Options } from "../../ui/fields";
import { Loading, Notice } from "../../ui/Status";
import { confirmDone } from "../../ui/Toasts";
import { ChooseFile, ExampleLink, FileDrop } from "./FileDrop";
import { BadRows, Preview } from "./ImportReport";

interface Props extends Closable {
  agency: Agency;
  file?: File;
  onFile(file: File): void;
}

/** The server's answer about one file and sheet. */
interface Reading {
  report?: Schemas["RosterImport"];
  problem?: Schemas["ImportProblem"];
  failure?: string;
}

// Read once, so that what is confirmed is what was previewed even if the file is saved again.
const contents = new WeakMap<File, ArrayBuffer>();

async function send(code: string, file: File, query: { preview?: boolean; sheet?: string }) {
  const content =
    contents.get(file) ??
    (await file.arrayBuffer().catch(() => {
      throw invalid("file", "This file could not be opened. Choose it again.");
    }));
  contents.set(file, content);
  return bodyOf(
    api.POST("/api/v1/agencies/{code}/units/import/", {
      params: { path: { code }, query },
      headers: { "Content-Type": "application/octet-stream" },
      body: "",
      bodySerializer: () => content,
    }),
  );
}

export function ImportDialog({ agency, file, onFile, onClose }: Props) {
  return (
    <Dialog title={`Import units to ${agency.name}`} wide={!!file} onClose={onClose}>
      {file ? (
        <Review agency={agency} file={file} onFile={onFile} onClose={onClose} />
      ) : (
        <>
          <FileDrop className="empty roster-drop" onFile={onFile}>
            <FileSpreadsheet />
            <h2>A CSV or Excel file</h2>
            <p className="wide-only">Drop it here, or</p>
            <ChooseFile tone="primary" onFile={onFile}>
              Choose a file
            </ChooseFile>
          </FileDrop>
          <p>
            It needs a column of call signs, and may have kind, type, station, people, crew and
            qualifications. You will see what changes before anything is saved.
          </p>
          <ExampleLink />
        </>
      )}
    </Dialog>
  );
}

function Review({ agency: { code }, file, onFile, onClose }: Props & { file: File }) {
  const [chosen, setChosen] = useState<{ file: File; sheet: string; sheets: string[] }>();
  const choice = chosen?.file === file ? chosen : undefined;
  const sheet = choice?.sheet;
  const [reading, setReading] = useState<Reading>();

  useEffect(() => {
    let wanted = true;
    setReading(undefined);
    send(code, file, { preview: true, sheet })
      .then<Reading, Reading>(
        (report) => ({ report }),
        (error) => ({
          problem: error instanceof ProblemError ? error.problem : undefined,
          failure: explain(error),
        }),
      )
      .then((answer) => wanted && setReading(answer));
    return () => {
      wanted = false;
    };
  }, [code, file, sheet]);

  async function confirm() {
    const { added, changed } = await send(code, file, { sheet });
    await refetch("roster");
    confirmDone(`${count(added, "unit")} added, ${changed} changed`);
    onClose();
  }

  const { report, problem, failure } = reading ?? {};
  const sheets = choice?.sheets ?? (report ?? problem)?.sheets ?? [];
  const changes = report ? report.added + report.changed : 0;
  return (
    <>
      <div className="row wrap roster-file">
        <FileSpreadsheet />
        <strong className="grow clip">{file.name}</strong>
        {sheets.length > 1 && (
          <select
            className="input"
            aria-label="Sheet"
            value={sheet ?? (report ?? problem)?.sheet ?? ""}
            onChange={(event) => setChosen({ file, sheet: event.target.value, sheets })}
          >
            <Options of={Object.fromEntries(sheets.map((name) => [name, `Sheet: ${name}`]))} />
          </select>
        )}
        <ChooseFile onFile={onFile}>Choose again</ChooseFile>
      </div>
      {!reading ? (
        <Loading />
      ) : report && changes > 0 ? (
        <Form submit={`Import ${count(changes, "unit")}`} onSubmit={confirm} onCancel={onClose}>
          <Preview report={report} />
        </Form>
      ) : (
        <>
          {report && <Preview report={report} />}
          {problem?.faults ? (
            <BadRows faults={problem.faults} />
          ) : (
            failure && <Notice>{failure}</Notice>
          )}
          <div className="row form-actions">
            <Button onPress={onClose}>{report ? "Done" : "Cancel"}</Button>
          </div>
        </>
      )}
    </>
  );
}
