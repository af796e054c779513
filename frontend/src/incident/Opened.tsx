import { type ReactNode, useContext } from "react";
import { Link, Redirect } from "wouter";
import { pathOf } from "../api/paths";
import { AccountContext } from "../api/queries";
import { useFollowing, useStore, useSync } from "../sync/hooks";
import { Empty, Loading } from "../ui/Status";
import { KeepBookmark } from "./liaison/bookmarks";
import { Within } from "./Within";

const NOUNS = { incident: "incident", area_command: "area command", eoc: "EOC", jic: "JIC" };

interface Props {
  id: string;
  kind: keyof typeof NOUNS;
  base: string;
  children: ReactNode;
}

/** An operation's screen, once its picture has come. */
export function Opened({ id, kind, base, children }: Props) {
  const follower = useFollowing(id);
  const { status, picture } = useStore(follower.state);
  const unreachable = useStore(useSync().connection) === "down";
  if (status === "gone") return <Gone noun={NOUNS[kind]} />;
  if (!picture || picture.partial || status === "loading")
    return <Loading whole unreachable={unreachable} />;
  const operation = picture.tables.operation.get(id);
  if (operation && operation.kind !== kind) return <Redirect replace to={pathOf(operation)} />;
  return (
    <Within follower={follower} base={base}>
      <KeepBookmark />
      <div className="screen">{children}</div>
    </Within>
  );
}

function Gone({ noun }: { noun: string }) {
  const account = useContext(AccountContext);
  return (
    <Empty whole title={`This ${noun} is not open to you`}>
      <p>
        {account
          ? "Your agency is not part of it, or no longer. It appears here if Command invites you."
          : "The link has ended. Ask Command for a new one."}
      </p>
      {account && (
        <Link href="/" className="button">
          All incidents
        </Link>
      )}
    </Empty>
  );
}
