import { FilePlus, FileText, Pencil, RefreshCw } from "lucide-react";
import { Link } from "wouter";
import { useAccount } from "../api/queries";
import type { RecordOf } from "../api/types";
import { count } from "../api/words";
import { useAct, useMay } from "../incident/acting";
import { useOpen } from "../incident/dialogs";
import { useEdit } from "../incident/editing";
import { useOrganization } from "../incident/organization/context";
import { usePlace } from "../incident/place";
import { Topic } from "../incident/requests/Topic";
import { useOperation, usePicture, useRecords } from "../sync/hooks";
import { Button } from "../ui/Button";
import { type Closable, FormDialog } from "../ui/Dialog";
import { TextArea } from "../ui/fields";
import { Item, Items } from "../ui/Items";
import { Menu, MenuItem } from "../ui/Menu";
import { Empty, Notice } from "../ui/Status";
import { Ago, When } from "../ui/When";

type Of = { sitrep: RecordOf<"sitrep"> };

const STATES = {
  draft: <span className="tag caution">Draft</span>,
  approved: <span className="tag solid">Approved</span>,
  issued: <span className="tag good">Issued</span>,
};

const REPORTED = /^(lifeline|shelter|event|policy|task|request|feature)\.|^eoc\.set_/;

export function Sitreps() {
  const [sitreps, { selected, linkTo, select }, may, { act }] = [
    useRecords("sitrep").toReversed(),
    usePlace(),
    useMay(),
    useAct(),
  ];
  const shown = sitreps.find(({ id }) => id === selected) ?? sitreps[0];
  function draft() {
    select(undefined);
    act("Draft a situation report", "sitrep.draft", {});
  }
  const button = (
    <Button tone="primary" icon={FilePlus} onPress={draft}>
      Draft number {sitreps.length + 1}
    </Button>
  );
  return (
    <div className="workplace sitreps">
      <div className="side-body stack">
        <Topic
          title="Reports"
          button={may("sitrep.draft") && sitreps.every((each) => each.issued_at) && button}
        >
          <Items none="None yet.">
            {sitreps.map(({ id, number, status, as_of }) => (
              <Item key={id} tools={STATES[status]}>
                <Link href={linkTo("reports", id)} aria-current={id === shown?.id}>
                  <strong>Number {number}</strong>
                </Link>
                <p className="soft">
                  As of <When at={as_of} />
                </p>
              </Item>
            ))}
          </Items>
        </Topic>
      </div>
      <div className="side-body stack">
        {shown ? (
          <Report sitrep={shown} />
        ) : (
          <Empty title="No situation report yet">
            <p>
              A draft is filled in from the incidents and the boards. You add the summary and the
              outlook.
            </p>
          </Empty>
        )}
      </div>
    </div>
  );
}

function Report({ sitrep }: Of) {
  const { number, status, summary, outlook, sections, as_of, prepared_by, approved_by } = sitrep;
  return (
    <article className="card sitrep stack" aria-label={`Situation report ${number}`}>
      <header className="row wrap">
        <div className="grow">
          <h2 className="row">
            Situation report {number} {STATES[status]}
          </h2>
          <p className="soft prose">
            As of <When at={as_of} />, <Ago at={as_of} /> · Prepared by {prepared_by}
            {approved_by && ` · Approved by ${approved_by}`}
          </p>
        </div>
        <Steps sitrep={sitrep} />
      </header>
      {status !== "issued" && <Overtaken sitrep={sitrep} />}
      {Object.entries({ Summary: summary, Outlook: outlook }).map(
        ([title, text]) =>
          text && (
            <section key={title}>
              <h3>{title}</h3>
              <p className="prose">{text}</p>
            </section>
          ),
      )}
      {sections.map(({ title, columns, rows }) => (
        <section key={title} aria-label={title}>
          <h3>{title}</h3>
          {rows.length ? (
            <table>
              <thead>
                <tr>
                  {columns.map((column) => (
                    <th key={column}>{column}</th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {[...rows.entries()].map(([line, row]) => (
                  <tr key={line}>
                    {columns.map((column, index) => (
                      <td key={column}>{row[index]}</td>
                    ))}
                  </tr>
                ))}
              </tbody>
            </table>
          ) : (
            <p className="soft">None reported.</p>
          )}
        </section>
      ))}
    </article>
  );
}

/** A draft is a snapshot, and it is easy to approve one that the boards have left behind. */
function Overtaken({ sitrep: { as_of } }: Of) {
  const later = usePicture(({ entries }) => entries).filter(
    ({ action, recorded_at }) =>
      REPORTED.test(action) && Date.parse(recorded_at) > Date.parse(as_of),
  );
  if (!later.length) return null;
  return (
    <Notice>
      The boards have had {count(later.length, "change")} since <When at={as_of} />. Bring it up to
      date, then check the summary.
    </Notice>
  );
}

function Steps({ sitrep }: Of) {
  const { id, number, status, revision } = sitrep;
  const [here, me, runs] = [useOperation(), useAccount(), useOrganization().hasSay()];
  const [may, open, { act }, title] = [useMay(), useOpen(), useAct(), `situation report ${number}`];
  const directs = useRecords("desk").some(({ approves, person }) => approves && person === me.id);
  const inHand = status !== "issued" && may("sitrep.edit");
  const approve = (heard: boolean) =>
    act(`Approve ${title}`, "sitrep.approve", { id, revision, heard });
  return (
    <div className="row wrap">
      {inHand && (
        <>
          <Button icon={Pencil} onPress={() => open(Write, { sitrep })}>
            Write
          </Button>
          <Button
            icon={RefreshCw}
            onPress={() => act(`Refresh ${title}`, "sitrep.edit", { id, refresh: true })}
          >
            Bring up to date
          </Button>
        </>
      )}
      <a
        className="button"
        href={`/api/v1/operations/${here.id}/sitreps/${number}.pdf`}
        target="_blank"
        rel="noreferrer"
      >
        <FileText /> PDF
      </a>
      {inHand && status === "draft" && directs && (
        <Button tone="primary" onPress={() => approve(false)}>
          Approve
        </Button>
      )}
      {inHand && status === "approved" && (
        <Button tone="primary" onPress={() => act(`Issue ${title}`, "sitrep.issue", { id })}>
          Issue
        </Button>
      )}
      {inHand && runs && (
        <Menu label={`More for ${title}`}>
          {status === "draft" && !directs && (
            <MenuItem onAction={() => approve(true)}>Record the director's approval</MenuItem>
          )}
          <MenuItem onAction={() => open(Discard, { sitrep })}>Discard the draft</MenuItem>
        </Menu>
      )}
    </div>
  );
}

function Write({ sitrep, onClose }: Of & Closable) {
  const [edit, { submit }] = [useEdit(sitrep), useAct()];
  const save = (value: (name: string) => string) =>
    edit({ summary: value("summary"), outlook: value("outlook") }, (body) =>
      submit(`Situation report ${sitrep.number}`, "sitrep.edit", { id: sitrep.id, ...body }),
    );
  return (
    <FormDialog
      wide
      lengthy
      title={`Situation report ${sitrep.number}`}
      submit="Save"
      onSubmit={save}
      onClose={onClose}
    >
      <TextArea
        label="Summary"
        name="summary"
        rows={7}
        maxLength={8000}
        defaultValue={sitrep.summary}
        autoFocus
      />
      <TextArea
        label="Outlook"
        name="outlook"
        rows={5}
        maxLength={8000}
        defaultValue={sitrep.outlook}
        hint={
          sitrep.approved_at
            ? "An edit clears its approval."
            : "What is expected, and what is planned."
        }
      />
    </FormDialog>
  );
}

function Discard({ sitrep: { id, number }, onClose }: Of & Closable) {
  const [{ submit }, title] = [useAct(), `Discard the draft of number ${number}`];
  return (
    <FormDialog
      title={`${title}?`}
      submit="Discard"
      onSubmit={() => submit(title, "sitrep.discard", { id })}
      onClose={onClose}
    >
      <p>Its summary and outlook go with it. The next draft takes its number.</p>
    </FormDialog>
  );
}
