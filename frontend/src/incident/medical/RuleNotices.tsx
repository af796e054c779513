import type { Notice } from "../../api/types";
import { useRecords } from "../../sync/hooks";
import { NoticeRow } from "../notices/NoticeRow";

/** What these rules have to say, beside the means of putting it right. */
export function RuleNotices({ rules }: { rules: Notice["rule"][] }) {
  return useRecords("notice")
    .filter(({ rule, settled_at }) => rules.includes(rule) && !settled_at)
    .map((notice) => (
      <NoticeRow
        key={notice.id}
        notice={notice}
        named
        inPlace={notice.remedy === "show_transport"}
      />
    ));
}
