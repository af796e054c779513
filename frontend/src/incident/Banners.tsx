import { AlarmClock } from "lucide-react";
import { useContext } from "react";
import { Link } from "wouter";
import { useOpenAlarms } from "../alarms/open";
import { AccountContext } from "../api/queries";
import type { Notice } from "../api/types";
import { restriction } from "../api/words";
import { AlertBanner } from "../eoc/alerts/AlertBanner";
import { useOperation, useRecords, useSync, useTable } from "../sync/hooks";
import { Button } from "../ui/Button";
import { RestrictedTag } from "../ui/Tags";
import { when } from "../ui/time";
import { SafetyMessageBanner } from "./accountability/Hazards";
import { ParBanner } from "./accountability/ParStatus";
import { useAct, useMay } from "./acting";
import { InvitationBanner } from "./area/Invitation";
import { Withdrawals } from "./area/Withdrawals";
import { OfflineBanner } from "./Connection";
import { Offers } from "./command/Offers";
import { LeadBanner } from "./complex/LeadBanner";
import { ApprovalBanner } from "./information/Review";
import { MessageBanner } from "./liaison/Messages";
import { PlanOffer } from "./map/layers/PlanOffer";
import { useCurrentNotices } from "./notices/current";
import { NoticeRow } from "./notices/NoticeRow";
import { useOrganization } from "./organization/context";
import { usePlace } from "./place";
import { AwaitedAnswers } from "./unified/AwaitedAnswers";

/** The rest are counted in the command strip, and listed under Command. */
const MOST_NOTICES = 2;
const AT_RISK: Notice["rule"][] = ["rehab-due", "aircraft-overdue"];

/** What must be seen whichever panel is open. */
export function Banners() {
  const { id, closed_at, time_zone } = useOperation();
  const signedIn = !!useContext(AccountContext);
  const now = useSync().clock.now();
  return (
    <div className="banners">
      <OfflineBanner />
      {closed_at && (
        <div className="banner row">
          <p className="grow">
            <strong>Closed {when(closed_at, now, time_zone)}.</strong> Notes can still be added.
          </p>
          {signedIn && (
            <Link href={`/replays/${id}`} className="button">
              Replay
            </Link>
          )}
        </div>
      )}
      <ParBanner />
      <Withdrawals />
      <Offers />
      <InvitationBanner />
      <AwaitedAnswers />
      <ApprovalBanner />
      <MessageBanner />
      <Pressing />
      <SafetyMessageBanner />
      <AlertBanner />
      <PlanOffer />
      <LeadBanner />
      <Reminding />
    </div>
  );
}

export function Reminding() {
  const ringing = useRecords("reminder").filter((reminder) => reminder.ringing);
  const [{ time_zone }, now] = [useOperation(), useSync().clock.now()];
  const [may, { act }] = [useMay(), useAct()];
  return ringing.map((reminder) => (
    <div key={reminder.id} className="banner caution row" role="alert">
      <AlarmClock />
      <p className="grow prose">
        <strong>{reminder.text}</strong> · due {when(reminder.due_at, now, time_zone)}{" "}
        <RestrictedTag to={restriction(reminder)} />
      </p>
      {may("reminder.clear", reminder) && (
        <Button
          onPress={() => act(`Clear “${reminder.text}”`, "reminder.clear", { id: reminder.id })}
        >
          Mark done
        </Button>
      )}
    </div>
  ));
}

/** Announcements are for everyone. Advice on the incident is for those who can act on it. */
function Pressing() {
  const [notices, { hasSay, boxes, units, accountsFor, guards }, { panel }] = [
    useCurrentNotices(),
    useOrganization(),
    usePlace(),
  ];
  const alarmed = useOpenAlarms().length > 0;
  const leaving = useTable("withdrawal");
  if (panel === "command") return null;
  // A crew low on air, or an overdue aircraft, comes before all else that is urgent, and news last.
  const weight = ({ urgent, rule, strength }: Notice) =>
    urgent ? 1 + Number(strength !== "do") + Number(AT_RISK.includes(rule)) : 0;
  const concernsMe = ({ rule, strength, subject }: Notice) => {
    const unit = subject && units.find(({ id }) => id === subject);
    if (rule === "agency-representative") return panel === "agencies";
    if (strength === "do" && leaving.has(subject ?? "")) return false; // It has its own banner.
    if (strength === "do" || rule === "par-before-defensive") return true;
    if (unit) return accountsFor(unit);
    return rule === "rit-in-place" ? guards : hasSay() && !boxes.has(subject ?? "");
  };
  return notices
    .filter((notice) => concernsMe(notice) && (notice.urgent || !alarmed))
    .sort((a, b) => weight(b) - weight(a))
    .slice(0, MOST_NOTICES)
    .map((notice) => <NoticeRow key={notice.id} notice={notice} named />);
}
