import { useState } from "react";
import { useMapSetup } from "../../map/setup";
import { useOperation } from "../../sync/hooks";
import { type Closable, Dialog, FormDialog } from "../../ui/Dialog";
import { Check, Chips, TextArea, TextField, Toggles } from "../../ui/fields";
import { Loading } from "../../ui/Status";
import { useAct } from "../acting";
import { useEdit } from "../editing";
import { AlertFields, type Terms, usualTerms } from "./AlertFields";
import { PhoneTexts, useNotPeople } from "./fields";
import { useSources } from "./sources";
import { CHANGES, type Release, type Source } from "./words";

const { update, correction, end, retraction } = CHANGES;
const MEANINGS: Record<Release["change"], string> = {
  first: "",
  update: "Things have changed since.",
  correction: "Part of it was wrong. The public is told what.",
  end: "It was right, and is over. Its zones and closures are lifted, and its alert is cancelled.",
  retraction: "It should not have been said. Only its headline and your note stay public.",
};

export function WriteRelease({ release, onClose }: { release?: Release } & Closable) {
  const sources = useSources();
  if (sources) return <Writing {...{ release, sources, onClose }} />;
  return (
    <Dialog title="Release" onClose={onClose}>
      <Loading />
    </Dialog>
  );
}

function Writing({
  release,
  sources,
  onClose,
}: { release?: Release; sources: Source[] } & Closable) {
  const [{ submit }, edit, notPeople] = [
    useAct(),
    useEdit(release ?? ({} as Release)),
    useNotPeople(release?.not_people),
  ];
  const published = release?.status === "published";
  const [about, setAbout] = useState(
    release?.about.map(({ id }) => id) ?? (sources.length === 1 ? sources.map(({ id }) => id) : []),
  );
  const subjects = sources.filter(({ id }) => about.includes(id));
  // Until they are typed over, the words follow the facts of whatever it is about.
  const [typed, setTyped] = useState<Partial<Release>>({
    headline: release?.headline,
    body: release?.body,
  });
  const headline = typed.headline ?? subjects.find((each) => each.headline)?.headline ?? "";
  const body = typed.body ?? subjects.flatMap((each) => each.body || []).join("\n\n");
  const ending = release?.change === "end";
  const ended = published && ending;
  const next = ended ? "retraction" : "update";
  const [change, setChange] = useState(published ? next : (release?.change ?? "first"));
  const [places, setPlaces] = useState(release?.places.map(({ id }) => id) ?? []);
  // Likewise, the alert follows the zones that are shown.
  const [terms, setTerms] = useState<Partial<Terms> | null>(release?.alert ?? null);
  const shown = sources.flatMap((each) => each.places).filter(({ id }) => places.includes(id));
  const alert = terms && (release?.alert ? (terms as Terms) : { ...usualTerms(shown), ...terms });
  const [sending, setSending] = useState(true);
  const final = change === "end" || change === "retraction";
  // What people were told to do is not repeated by the version that says it is over.
  const instruction =
    typed.instruction ?? (change === "end" && !ending ? "" : (release?.instruction ?? ""));
  const changed = subjects
    .flatMap(({ facts }) => facts)
    .filter(({ cleared, text }) => cleared && cleared !== text && body.includes(cleared));
  const offered = useOffered(sources, about, release);
  const inJic = useOperation().kind === "jic";

  function save(value: (name: string) => string) {
    const fields = {
      headline,
      body,
      instruction,
      life_safety: !!value("life_safety"),
      contact: value("contact"),
      issuer: value("issuer").trim() || undefined,
      short_text: value("short_text"),
      long_text: value("long_text"),
      not_people: notPeople.read(value),
      alert,
    };
    const chosen = { places: places.filter((id) => id in offered), submit: sending };
    const words = `Release “${headline}”`;
    if (!release)
      return notPeople.trying(submit(words, "release.draft", { about, ...fields, ...chosen }));
    const later = change === "first" ? {} : { change, note: value("note") };
    const send = (edited: object) =>
      submit(words, "release.edit", { id: release.id, ...chosen, ...edited, ...later });
    return notPeople.trying(edit(fields, send, { always: true }));
  }

  return (
    <FormDialog
      wide
      lengthy
      title={release ? (release.version ? "Next version" : "Edit the release") : "New release"}
      submit={sending ? "Send for approval" : "Save as a draft"}
      footer={
        <span className="grow">
          <Check checked={!sending} onChange={(event) => setSending(!event.target.checked)}>
            Not ready yet
          </Check>
        </span>
      }
      onSubmit={save}
      onClose={onClose}
    >
      {inJic && !release && (
        <Toggles
          label="About, and approved by the commanders of"
          options={Object.fromEntries(sources.map(({ id, name }) => [id, name]))}
          value={about}
          onChange={setAbout}
        />
      )}
      {change !== "first" && (
        <>
          <Chips
            label="This version is"
            name="change"
            options={ended ? { retraction } : { update, correction, end, retraction }}
            value={change}
            onChange={setChange}
            hint={MEANINGS[change]}
          />
          <TextField
            label="Note to the public"
            name="note"
            maxLength={1000}
            required={change !== "update" && sending}
            defaultValue={published ? "" : release?.note}
            placeholder="What has changed, and why"
          />
        </>
      )}
      <div className="columns">
        <div className="stack">
          <TextField
            label="Headline"
            name="headline"
            maxLength={160}
            required
            value={headline}
            onChange={(event) => setTyped({ ...typed, headline: event.target.value })}
          />
          <div className="stack" hidden={change === "retraction"}>
            <TextArea
              label="Statement"
              name="body"
              rows={9}
              maxLength={8000}
              hint={
                typed.body === undefined &&
                body &&
                "Written from the facts that Command has cleared."
              }
              value={body}
              onChange={(event) => setTyped({ ...typed, body: event.target.value })}
            />
            {changed.map(({ cleared }) => (
              <p key={cleared} className="soft unmet prose">
                Has changed since Command cleared it: “{cleared}”
              </p>
            ))}
            <TextArea
              label="What people should do"
              name="instruction"
              rows={2}
              maxLength={2000}
              value={instruction}
              onChange={(event) => setTyped({ ...typed, instruction: event.target.value })}
            />
          </div>
          <div className="fields">
            <TextField
              label="Issued by"
              name="issuer"
              maxLength={200}
              defaultValue={release?.issuer}
              placeholder={inJic ? "This JIC" : "Your agency"}
            />
            <TextField
              label="Public contact"
              name="contact"
              maxLength={200}
              defaultValue={release?.contact}
            />
          </div>
          {notPeople.field}
        </div>
        <div className="stack">
          <Check name="life_safety" defaultChecked={release?.life_safety}>
            <strong>Life-safety warning.</strong> Any one commander may approve it.
          </Check>
          {!final &&
            (Object.keys(offered).length ? (
              <div className="one-a-line">
                <Toggles
                  label="Show on the public map"
                  options={offered}
                  value={places}
                  onChange={setPlaces}
                />
              </div>
            ) : (
              <p className="soft">
                Evacuation zones, closures and shelters on the map are offered here.
              </p>
            ))}
          <Check
            checked={!!alert}
            disabled={!!(release?.version && release.alert)}
            onChange={(event) => setTerms(event.target.checked ? (release?.alert ?? {}) : null)}
          >
            Also a CAP alert. MACS does not send it to IPAWS.
          </Check>
          {alert && !final && (
            <AlertFields terms={alert} set={(part) => setTerms({ ...terms, ...part })} />
          )}
          {alert && change !== "retraction" && (
            <PhoneTexts of={final && published ? undefined : release} key={String(final)} />
          )}
        </div>
      </div>
    </FormDialog>
  );
}

/** By id, the words for each place that it may carry, and for any that it has and the map has not. */
function useOffered(sources: Source[], about: string[], release?: Release): Record<string, string> {
  const symbols = useMapSetup()?.symbols;
  const onMaps = sources.flatMap(({ id, places }) =>
    places.filter(({ category }) => about.includes(id) || category === "shelter"),
  );
  const gone = release?.places.filter(({ id }) => !onMaps.some((each) => each.id === id)) ?? [];
  return Object.fromEntries(
    [...onMaps, ...gone].map((place) => {
      const kind = symbols?.find(({ category }) => category === place.category)?.name ?? place.name;
      const name = kind === place.name ? kind : `${kind}: ${place.name}`;
      return [place.id, gone.includes(place) ? `${name} (not on the map now)` : name];
    }),
  );
}
