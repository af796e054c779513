import { EyeOff, Map as MapIcon, Send, Undo2 } from "lucide-react";
import { useContext, useState } from "react";
import { AccountContext } from "../../api/queries";
import { capitalized, dotted } from "../../api/words";
import { useAct, useMay } from "../../incident/acting";
import { usePlace } from "../../incident/place";
import { useRecords, useTable } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, Dialog } from "../../ui/Dialog";
import { Segments } from "../../ui/Segments";
import { Notice } from "../../ui/Status";
import { When } from "../../ui/When";
import { AlertTags, shapesOf, useTiming } from "./facts";
import type { Alert } from "./inForce";

type Info = Alert["infos"][number];

const RESPONSES: Record<Info["responses"][number], string> = {
  Shelter: "Take shelter",
  Evacuate: "Evacuate",
  Prepare: "Prepare",
  Execute: "Carry out the plan",
  Avoid: "Avoid the hazard",
  Monitor: "Keep watch",
  Assess: "Assess",
  AllClear: "All clear",
  None: "",
};

export function AlertDialog({ id, onClose }: Closable & { id: string }) {
  const [alert, timing, links] = [useTable("alert").get(id), useTiming(), useRecords("oversight")];
  const [chosen, choose] = useState<string>();
  const signedIn = !!useContext(AccountContext); // A share link is not shown an incident's links.
  if (!alert) return null;
  const languages = [...new Set(alert.infos.map(({ language }) => language))];
  const language = chosen ?? languages.find((each) => /^en/i.test(each)) ?? languages[0] ?? "";
  const infos = alert.infos.filter((each) => each.language === language);
  const cutOff = alert.in_force && alert.eoc && !links.some((each) => each.overseer === alert.eoc);
  return (
    <Dialog title={capitalized(alert.event)} wide onClose={onClose}>
      <p className="row wrap">
        <strong>{timing(alert)}</strong>
        <AlertTags alert={alert} />
      </p>
      {alert.scope !== "Public" && (
        <Notice>Its sender did not make this public. {alert.restriction}</Notice>
      )}
      {cutOff && signedIn && (
        <Notice>{alert.source} no longer supports this, so no update will come from there.</Notice>
      )}
      {alert.warnings.map((warning) => (
        <Notice key={warning}>{warning}</Notice>
      ))}
      {languages.length > 1 && (
        <Segments
          label="Language"
          options={Object.fromEntries(languages.map((each) => [each, languageName(each)]))}
          value={language}
          onChange={choose}
        />
      )}
      {infos.map((info, at) => (
        <Said key={at} info={info} />
      ))}
      {alert.note && <p className="prose soft">{alert.note}</p>}
      <p className="soft prose">
        Sent <When at={alert.sent_at} /> by {alert.issuer}. Received <When at={alert.received_at} />{" "}
        from {alert.source}.
        {alert.in_force && !shapesOf(alert).length && " It gives no outline to draw on the map."}
        {alert.passed_to_all && " Passed to every incident and area command."}
      </p>
      <Remedies alert={alert} onClose={onClose} />
    </Dialog>
  );
}

function Said({ info }: { info: Info }) {
  const { urgency, certainty, severity, expires } = info;
  const grades = Object.entries({ Severity: severity, Urgency: urgency, Certainty: certainty })
    .filter(([, grade]) => grade !== "Unknown")
    .map(([name, grade]) => `${name}: ${grade.toLowerCase()}`);
  const attached = [
    ...(info.web ? [{ name: "More on the web", url: info.web }] : []),
    ...info.resources,
  ];
  return (
    <article className="stack close alert-said" lang={info.language}>
      <h3 dir="auto">{info.headline || info.event}</h3>
      <p className="soft">{dotted(...info.responses.map((each) => RESPONSES[each]), ...grades)}</p>
      {info.instruction && (
        <p className="prose alert-instruction" dir="auto">
          {info.instruction}
        </p>
      )}
      {info.description && (
        <p className="prose" dir="auto">
          {info.description}
        </p>
      )}
      <dl>
        {info.area && (
          <>
            <dt>Area</dt>
            <dd>{info.area}</dd>
          </>
        )}
        {expires && (
          <>
            <dt>Message expires</dt>
            <dd>
              <When at={expires} />
            </dd>
          </>
        )}
        {info.contact && (
          <>
            <dt>Contact</dt>
            <dd>{info.contact}</dd>
          </>
        )}
      </dl>
      {info.geocodes.length > 0 && (
        <details className="earlier">
          <summary>Area codes</summary>
          <p className="soft prose">{info.geocodes.join(", ")}</p>
        </details>
      )}
      {attached.map(({ name, url }) =>
        url ? (
          <a key={name + url} href={url} target="_blank" rel="noreferrer">
            {name}
          </a>
        ) : (
          <p key={name} className="soft">
            {name}: attached to the original, and not kept here
          </p>
        ),
      )}
    </article>
  );
}

function Remedies({ alert, onClose }: Closable & { alert: Alert }) {
  const [may, { act }, { showOnMap }] = [useMay(), useAct(), usePlace()];
  const { id, event, in_force } = alert;
  const closing = (then: () => void) => () => {
    onClose();
    then();
  };
  return (
    <div className="row wrap form-actions">
      {in_force && may("alert.dismiss") && (
        <Button
          icon={EyeOff}
          onPress={closing(() => act(`Dismiss ${event}`, "alert.dismiss", { id }))}
        >
          Dismiss
        </Button>
      )}
      {alert.state === "active" && !in_force && may("alert.restore") && (
        <Button icon={Undo2} onPress={() => act(`Put back ${event}`, "alert.restore", { id })}>
          Put back
        </Button>
      )}
      {in_force && alert.scope === "Public" && !alert.passed_to_all && may("alert.pass_down") && (
        <Button icon={Send} onPress={() => act(`Pass on ${event}`, "alert.pass_down", { id })}>
          Tell every incident
        </Button>
      )}
      {shapesOf(alert).length > 0 && (
        <Button tone="primary" icon={MapIcon} onPress={closing(() => showOnMap(id))}>
          Show on the map
        </Button>
      )}
    </div>
  );
}

function languageName(code: string): string {
  try {
    return new Intl.DisplayNames("en", { type: "language" }).of(code) ?? code;
  } catch {
    return code; // Its sender made it up.
  }
}
