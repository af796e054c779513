import type { ReactNode } from "react";
import { AlertBanner } from "../eoc/alerts/AlertBanner";
import { Reminding } from "../incident/Banners";
import { OfflineBanner } from "../incident/Connection";
import { ApprovalBanner } from "../incident/information/Review";
import { MessageBanner } from "../incident/liaison/Messages";
import { isCurrent } from "../incident/notices/current";
import { NoticeRow } from "../incident/notices/NoticeRow";
import { useOrganization } from "../incident/organization/context";
import { AwaitedAnswers } from "../incident/unified/AwaitedAnswers";
import { useNow } from "../sync/hooks";

/** Conflicts, flags and diversions. An urgent one stays until a person puts it away. */
export function AreaBanners({ children }: { children?: ReactNode }) {
  const [notices, now] = [useOrganization().notices.get(null) ?? [], useNow(5000)];
  return (
    <section className="banners" aria-label="Notices">
      <OfflineBanner />
      <AwaitedAnswers />
      <ApprovalBanner />
      <MessageBanner />
      {children}
      {notices
        .filter((each) => each.urgent || isCurrent(each, now))
        .map((notice) => (
          <NoticeRow key={notice.id} notice={notice} />
        ))}
      <AlertBanner />
      <Reminding />
    </section>
  );
}
