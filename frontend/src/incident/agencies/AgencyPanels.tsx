import { useContext } from "react";
import { AccountContext } from "../../api/queries";
import { useOperation } from "../../sync/hooks";
import { Badge } from "../../ui/Items";
import { Files } from "../attachments/Files";
import { Information } from "../information/Information";
import { useAwaitedReleases } from "../information/rights";
import { useAwaitedMessages } from "../liaison/addressing";
import { Messages, MessagesBadge } from "../liaison/Messages";
import { type Panel, usePlace } from "../place";
import { SubTabs } from "../SubTabs";
import { TakPanel } from "../tak/TakPanel";
import { useUnreadChat } from "../tak/unread";
import { Agencies } from "./Agencies";

const OF_ANY_OPERATION = {
  agencies: { title: "List", Body: Agencies },
  messages: { title: "Messages", Body: Messages },
  information: { title: "Public info", Body: Information },
  files: { title: "Files", Body: Files },
};
const PANELS = { ...OF_ANY_OPERATION, tak: { title: "TAK", Body: TakPanel } };
type OfAgencies = keyof typeof PANELS;

export const isOfAgencies = (panel: Panel): panel is OfAgencies => panel in PANELS;

/** All that passes between agencies, and out to the public. A share link has only the list. */
export function AgencyPanels() {
  const [{ panel }, releases] = [usePlace(), useAwaitedReleases().length];
  const signedIn = !!useContext(AccountContext);
  const panels = useOperation().kind === "incident" ? PANELS : OF_ANY_OPERATION;
  const open = signedIn && isOfAgencies(panel) && panel in panels ? panel : "agencies";
  const { Body } = PANELS[open];
  const badges = {
    messages: <MessagesBadge />,
    information: <Badge count={releases} />,
    tak: <Badge count={useUnreadChat()} of="unread" />,
  };
  return (
    <>
      {signedIn && <SubTabs label="Liaison" panels={panels} open={open} badges={badges} />}
      <div key={open} className="side-body stack">
        <Body />
      </div>
    </>
  );
}

export const AgenciesBadge = () => (
  <Badge count={useAwaitedMessages().length + useAwaitedReleases().length + useUnreadChat()} />
);
