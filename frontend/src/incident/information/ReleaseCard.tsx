import { useQuery } from "@tanstack/react-query";
import { ArrowUpRight, Circle, CircleCheck, History, Languages, Trash2 } from "lucide-react";
import { api, bodyOf } from "../../api/http";
import { dotted } from "../../api/words";
import { useFollower, useOperation } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, Dialog, FormDialog } from "../../ui/Dialog";
import { Menu, MenuItem } from "../../ui/Menu";
import { Loading } from "../../ui/Status";
import { When } from "../../ui/When";
import { useAct } from "../acting";
import { useOpen } from "../dialogs";
import { ReleaseText } from "./ReleaseText";
import { Review } from "./Review";
import { useApproving, useWrites } from "./rights";
import { useSources } from "./sources";
import { Translate } from "./Translate";
import { WriteRelease } from "./WriteRelease";
import { CHANGES, isFinal, languageName, type Release, stateOf } from "./words";

type Of = { release: Release };

export function ReleaseCard({ release }: Of) {
  const { headline, status, version, change, about, approvals, translations, remarks } = release;
  const [{ words, tone }, { id: here }] = [stateOf(release), useOperation()];
  const outdated = translations
    .filter((each) => each.outdated)
    .map((each) => languageName(each.language));
  return (
    <article className="card release" aria-label={headline}>
      <header className="row wrap">
        <span className={`tag ${tone}`}>{words}</span>
        {release.life_safety && <span className="tag life">Life safety</span>}
        {release.alert && <span className="tag">CAP alert</span>}
        {version > 0 && status !== "published" && (
          <span className="soft">
            {CHANGES[change]}. Version {version} is still public.
          </span>
        )}
      </header>
      <details>
        <summary>
          <h3 className="prose">{headline}</h3>
        </summary>
        <ReleaseText wording={release} />
      </details>
      <p className="soft prose">
        {dotted(...about.filter(({ id }) => id !== here).map(({ name }) => name), release.author)} ·{" "}
        {status === "published" && `Version ${version}, `}
        <When at={(status === "published" && release.published_at) || release.edited_at} />
      </p>
      {remarks && <p className="unmet prose">{remarks}</p>}
      {outdated.length > 0 && !isFinal(release) && (
        <p className="soft unmet">Out of date, so not published: {outdated.join(", ")}</p>
      )}
      <StalePlaces release={release} />
      {status !== "published" && approvals.length > 0 && (
        <ul className="approvals" aria-label="Approvals">
          {approvals.map(({ operation, operation_name, agency, commander, given_at, heard_by }) => (
            <li key={operation + agency} className="row" data-given={!!given_at}>
              {given_at ? <CircleCheck aria-label="Approved" /> : <Circle aria-label="Awaited" />}
              <span className="prose">
                {agency ? commander : "Nobody has command yet"}{" "}
                <span className="soft">
                  {dotted(
                    agency,
                    about.length > 1 && operation_name,
                    heard_by && `recorded by ${heard_by}`,
                  )}
                </span>
              </span>
            </li>
          ))}
        </ul>
      )}
      <Steps release={release} />
    </article>
  );
}

/** A release keeps each place as it was, so the map may have moved on. */
function StalePlaces({ release }: Of) {
  const onMaps = useSources()?.flatMap(({ places }) => places);
  if (!onMaps || isFinal(release)) return null;
  const stale = release.places.filter(({ id, category, name, detail, geometry }) => {
    const now = onMaps.find((each) => each.id === id);
    if (!now) return category !== "shelter" || onMaps.some((each) => each.category === category);
    return (
      JSON.stringify([now.name, now.detail, now.geometry.coordinates]) !==
      JSON.stringify([name, detail, geometry.coordinates])
    );
  });
  if (!stale.length) return null;
  return (
    <p className="soft unmet prose">
      Changed on the map since: {stale.map(({ name }) => name).join(", ")}
    </p>
  );
}

function Steps({ release }: Of) {
  const [writes, approving, open, { act }] = [useWrites(), useApproving(), useOpen(), useAct()];
  const { id, headline, status, version } = release;
  const editable = writes && !(status === "published" && isFinal(release));
  // A translation clears every approval, so it is offered before they are all in.
  const translating = editable && (status === "draft" || status === "review");
  return (
    <footer className="row wrap">
      {approving.open(release).length > 0 && (
        <Button
          tone={approving.awaitsMe(release) ? "primary" : "plain"}
          onPress={() => open(Review, { release })}
        >
          {approving.awaitsMe(release) ? "Read and answer" : "Record an answer"}
        </Button>
      )}
      {writes && status === "draft" && (
        <Button tone="primary" onPress={() => act(`Send “${headline}”`, "release.submit", { id })}>
          Send for approval
        </Button>
      )}
      {writes && status === "approved" && (
        <Button
          tone="primary"
          onPress={() => act(`Publish “${headline}”`, "release.publish", { id })}
        >
          Publish
        </Button>
      )}
      {editable && (
        <Button onPress={() => open(WriteRelease, { release })}>
          {status === "published" ? "Update or withdraw" : "Edit"}
        </Button>
      )}
      {writes && status === "published" && release.change === "end" && (
        <Button onPress={() => open(WriteRelease, { release })}>Retract</Button>
      )}
      {translating && <Button onPress={() => open(Translate, { release })}>Translate</Button>}
      {version > 0 && (
        <a
          className="button quiet"
          href={`/public/releases/${id}/`}
          target="_blank"
          rel="noreferrer"
        >
          Public page <ArrowUpRight />
        </a>
      )}
      {(editable || version > 0) && (
        <Menu label={`More for ${headline}`}>
          {editable && !translating && (
            <MenuItem icon={Languages} onAction={() => open(Translate, { release })}>
              Translate
            </MenuItem>
          )}
          {version > 0 && (
            <MenuItem icon={History} onAction={() => open(Versions, { release })}>
              Every version
            </MenuItem>
          )}
          {editable && status !== "published" && (
            <MenuItem icon={Trash2} onAction={() => open(Discard, { release })}>
              {version ? "Discard these changes" : "Discard the draft"}
            </MenuItem>
          )}
        </Menu>
      )}
    </footer>
  );
}

function Discard({ release: { id, headline, version }, onClose }: Of & Closable) {
  const { submit } = useAct();
  const discard = () => submit(`Discard “${headline}”`, "release.discard", { id });
  return (
    <FormDialog
      title={`Discard “${headline}”?`}
      submit="Discard"
      onSubmit={discard}
      onClose={onClose}
    >
      <p>
        {version
          ? `It goes back to version ${version}, which is public.`
          : "It has never been public."}
      </p>
    </FormDialog>
  );
}

function Versions({ release, onClose }: Of & Closable) {
  const params = { path: { id: useFollower().id, release: release.id } };
  const { data } = useQuery({
    queryKey: ["versions", release.id, release.version],
    queryFn: () =>
      bodyOf(api.GET("/api/v1/operations/{id}/releases/{release}/versions/", { params })),
  });
  return (
    <Dialog title="Every version" onClose={onClose}>
      {!data && <Loading />}
      {data?.toReversed().map((each) => (
        <section key={each.id} className="stack close" aria-label={`Version ${each.version}`}>
          <p className="soft">
            Version {each.version} · {CHANGES[each.change]} · <When at={each.published_at} />
          </p>
          <ReleaseText wording={each} />
        </section>
      ))}
    </Dialog>
  );
}
