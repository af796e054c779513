import { ArrowUpRight, PenLine } from "lucide-react";
import { useOperation, useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { Earlier } from "../../ui/Items";
import { useOpen } from "../dialogs";
import { ReleaseCard } from "./ReleaseCard";
import { useWrites } from "./rights";
import { WriteRelease } from "./WriteRelease";
import { isFinal, type Release } from "./words";

const STAGES: Release["status"][] = ["approved", "review", "draft", "published"];
const isOver = (release: Release) => release.status === "published" && isFinal(release);
const isPressing = ({ life_safety, status }: Release) => life_safety && status !== "published";

export function Releases() {
  const [{ id }, writes, open] = [useOperation(), useWrites(), useOpen()];
  const releases = useRecords("release").toSorted(
    (a, b) =>
      Number(isPressing(b)) - Number(isPressing(a)) ||
      STAGES.indexOf(a.status) - STAGES.indexOf(b.status) ||
      b.edited_at.localeCompare(a.edited_at),
  );
  return (
    <section className="stack close" aria-label="Releases">
      <header className="side-heading row wrap">
        <h2 className="grow">Releases</h2>
        {releases.some(({ version }) => version) && (
          <a className="button quiet" href={`/public/${id}/`} target="_blank" rel="noreferrer">
            Public page <ArrowUpRight />
          </a>
        )}
        {writes && (
          <Button tone="primary" icon={PenLine} onPress={() => open(WriteRelease, {})}>
            New release
          </Button>
        )}
      </header>
      {!releases.length && (
        <p className="soft side-heading">
          None has been written here. Nothing is public until Command has approved it.
        </p>
      )}
      {releases.map((each) => !isOver(each) && <ReleaseCard key={each.id} release={each} />)}
      <Earlier title="Ended or retracted">
        {releases.filter(isOver).map((each) => (
          <li key={each.id}>
            <ReleaseCard release={each} />
          </li>
        ))}
      </Earlier>
    </section>
  );
}
