import { ArrowLeft } from "lucide-react";
import { type ReactNode, useContext } from "react";
import { Link } from "wouter";
import { TestSoundItem } from "../alarms/Silence";
import { AccountContext } from "../api/queries";
import { wayBack } from "../area/wayBack";
import { useNow, useOperation, usePicture, useStore } from "../sync/hooks";
import { ThemeItem } from "../ui/deviceItems";
import { Options } from "../ui/fields";
import { Menu } from "../ui/Menu";
import { ExerciseTag } from "../ui/Tags";
import { SignOutItem } from "../ui/TopBar";
import { clock, stopwatch, zoneName } from "../ui/time";
import { useTitle } from "../ui/title";
import { actFor, useMay, useStanding } from "./acting";
import { Connection } from "./Connection";

interface Props {
  /** Those that are not blank stand under its name. */
  facts: (string | false | undefined)[];
  buttons?: ReactNode;
  menu: string;
  /** The menu's first items. */
  children: ReactNode;
}

export function OperationHeader({ facts, buttons, menu, children }: Props) {
  const [account, { name, kind, exercise }] = [useContext(AccountContext), useOperation()];
  const area = useStore(wayBack);
  const back = kind === "incident" ? area : null;
  useTitle(name);
  return (
    <header className="top-bar incident-header row">
      {account && (
        <Link
          href={back?.href ?? "/"}
          className="button quiet icon-only"
          aria-label={back ? `Back to ${back.name}` : "All incidents"}
        >
          <ArrowLeft />
        </Link>
      )}
      <div className="grow incident-title">
        <h1 className="clip">{name}</h1>
        <p className="row">
          {exercise && <ExerciseTag />}
          <span className="soft clip">{facts.filter(Boolean).join(" · ")}</span>
        </p>
      </div>
      <Clocks />
      <Connection />
      <ActingAs />
      {buttons}
      <Menu label={menu}>
        {children}
        <TestSoundItem />
        <ThemeItem />
        {account && <SignOutItem />}
      </Menu>
    </header>
  );
}

function Clocks() {
  const { opened_at, closed_at, time_zone } = useOperation();
  const now = useNow();
  return (
    <>
      <p className="reading">
        <time role="timer" aria-label="Elapsed">
          {stopwatch((closed_at ? Date.parse(closed_at) : now) - Date.parse(opened_at))}
        </time>
        <span className="soft">{closed_at ? "Lasted" : "Elapsed"}</span>
      </p>
      <p className="reading wide-only">
        <time>{clock(now, time_zone)}</time>
        <span className="soft">{zoneName(now, time_zone)}</span>
      </p>
    </>
  );
}

function ActingAs() {
  const { id } = useOperation();
  const account = useContext(AccountContext);
  const standings = usePicture((picture) => picture.standings);
  const standing = useStanding();
  const watching = !useMay()("note.add");
  if (standings.length > 1) {
    return (
      <select
        className="input acting-for"
        aria-label="Acting for"
        value={standing?.agency}
        onChange={(event) => actFor(id, event.target.value)}
      >
        <Options of={Object.fromEntries(standings.map(({ agency }) => [agency, `As ${agency}`]))} />
      </select>
    );
  }
  return (
    <p className="reading who wide-only">
      <span className="clip">{account?.name ?? "Share link"}</span>
      <span className="soft">
        {[standing?.agency, watching && "Read-only"].filter(Boolean).join(" · ")}
      </span>
    </p>
  );
}
