/** The frame that an EOC and a JIC share: a header, a row of pages, and the pages that both have. */
import "./center.css";
import { CircleCheck, type LucideIcon, Mail, RotateCcw, ScrollText, Users } from "lucide-react";
import { Children, type ReactNode, useEffect, useRef } from "react";
import { AreaBanners } from "../area/AreaBanners";
import { OverseenContext, useFollowingOverseen } from "../area/overseen";
import { useAct, useMay } from "../incident/acting";
import { Agencies } from "../incident/agencies/Agencies";
import { Files } from "../incident/attachments/Files";
import { Dialogs, useOpen } from "../incident/dialogs";
import { Journal } from "../incident/journal/Journal";
import { Messages, MessagesBadge } from "../incident/liaison/Messages";
import { Opened } from "../incident/Opened";
import { type Panel, usePlace } from "../incident/place";
import { Tab } from "../incident/Tabs";
import { useOperation } from "../sync/hooks";
import { type Closable, FormDialog } from "../ui/Dialog";
import { MenuItem } from "../ui/Menu";
import { Recovery } from "../ui/Recovery";
import { Loading } from "../ui/Status";
import { Desks } from "./Desks";
import { HandoverBanner, Handovers } from "./Handovers";
import { LinkedCenters } from "./LinkedCenters";

type Kind = "eoc" | "jic";
export type Pages = Partial<
  Record<Panel, { title: string; icon: LucideIcon; badge?: ReactNode; page: ReactNode }>
>;

const COMMON: Pages = {
  messages: {
    title: "Messages and files",
    icon: Mail,
    badge: <MessagesBadge />,
    page: (
      <Columns>
        <Messages />
        <Files />
      </Columns>
    ),
  },
  staff: { title: "Staff", icon: Users, page: <Staff /> },
  journal: {
    title: "Journal",
    icon: ScrollText,
    page: (
      <section className="journal" aria-label="Journal">
        <Journal />
      </section>
    ),
  },
};

export function Center({ id, kind, children }: { id: string; kind: Kind; children: ReactNode }) {
  return (
    <Opened id={id} kind={kind} base={`/${kind}s/${id}`}>
      <Supporting>{children}</Supporting>
    </Opened>
  );
}

function Supporting({ children }: { children: ReactNode }) {
  const overseen = useFollowingOverseen();
  if (!overseen) return <Loading whole />;
  return (
    <OverseenContext value={overseen}>
      <Dialogs>{children}</Dialogs>
    </OverseenContext>
  );
}

/** The page under `map` is the first. */
export function CenterPages({ pages: own }: { pages: Pages }) {
  const [pages, { panel }] = [{ ...own, ...COMMON }, usePlace()];
  const open = panel in pages ? panel : "map";
  const tabs = useRef<HTMLElement>(null);
  // On a phone most of them are off the edge.
  useEffect(() => {
    if (open)
      tabs.current
        ?.querySelector("[aria-current]")
        ?.scrollIntoView({ block: "nearest", inline: "center" });
  }, [open]);
  return (
    <>
      <nav ref={tabs} className="tabs center-tabs row" aria-label="Pages">
        {Object.entries(pages).map(([to, { title, icon, badge }]) => (
          <Tab key={to} to={to as Panel} {...{ title, icon, badge, open }} />
        ))}
      </nav>
      <main className="center" data-panel={panel}>
        <AreaBanners>
          <HandoverBanner />
        </AreaBanners>
        <Recovery key={open} part="This page">
          {pages[open]?.page}
        </Recovery>
      </main>
    </>
  );
}

/** Each child has a column of its own. */
export function Columns({ children }: { children: ReactNode }) {
  return (
    <div className="workplace">
      {Children.map(children, (column) => (
        <div className="side-body stack">{column}</div>
      ))}
    </div>
  );
}

function Staff() {
  const { kind } = useOperation();
  return (
    <div className="workplace">
      <div className="side-body stack">
        <Desks />
        <Handovers />
      </div>
      <div className="side-body stack">
        <Agencies />
        {kind === "eoc" && <LinkedCenters kind="eoc" />}
      </div>
    </div>
  );
}

/** For the header's menu. */
export function StandingItems({ kind }: { kind: Kind }) {
  const [{ name, status }, may, open, { act }] = [useOperation(), useMay(), useOpen(), useAct()];
  if (status === "open") {
    return (
      may(`${kind}.close`) && (
        <MenuItem icon={CircleCheck} onAction={() => open(StandDown, { kind })}>
          Stand down
        </MenuItem>
      )
    );
  }
  return (
    may(`${kind}.reopen`) && (
      <MenuItem
        icon={RotateCcw}
        onAction={() => act(`Activate ${name} again`, `${kind}.reopen`, {})}
      >
        Activate again
      </MenuItem>
    )
  );
}

function StandDown({ kind, onClose }: { kind: Kind } & Closable) {
  const [{ name }, { submit }] = [useOperation(), useAct()];
  return (
    <FormDialog
      title={`Stand down ${name}?`}
      submit="Stand down"
      onSubmit={() => submit(`Stand down ${name}`, `${kind}.close`, {})}
      onClose={onClose}
    >
      <p>
        Its links end, and its desks are emptied.{" "}
        {kind === "eoc"
          ? "The requests that it holds go back to those who passed them."
          : "What it published stays public, and passes to the operations that it is about."}
      </p>
    </FormDialog>
  );
}
