/** Finding what is attached, and fetching it. */
import { useQuery } from "@tanstack/react-query";
import { useEffect, useMemo, useState } from "react";
import { bodyOf } from "../../api/http";
import type { RecordOf, RecordType } from "../../api/types";
import { restriction } from "../../api/words";
import { useFollower, useRecords, useSync } from "../../sync/hooks";
import { reportRefusal } from "../../ui/Toasts";

export type Attachment = RecordOf<"attachment">;
export interface Subject {
  type: RecordType;
  id: string;
}

const WHOLE = "/api/v1/operations/{id}/attachments/{attached}/";

export const titleOf = ({ caption, name }: Attachment) => caption || name;
export const restrictionOf = ({ audience }: Attachment) => restriction({ audience, agency: null });

/** Those on one record or, with none named, all of the operation's. */
export function useAttached(subject?: Subject): Attachment[] {
  const [all, type, id] = [useRecords("attachment"), subject?.type, subject?.id];
  return useMemo(() => {
    const standing = all.filter(({ removed, orphaned }) => !removed && !orphaned);
    return standing.filter((each) => !id || (each.subject === id && each.subject_type === type));
  }, [all, type, id]);
}

/** Fetched rather than linked to, since a share link's secret goes in a header. */
function useFetch({ id: attached }: Attachment) {
  const [{ api }, { id }] = [useSync(), useFollower()];
  const options = { params: { path: { id, attached } }, parseAs: "blob" } as const;
  return (part: "whole" | "thumbnail"): Promise<Blob> =>
    part === "whole"
      ? bodyOf(api.GET(WHOLE, options))
      : bodyOf(api.GET(`${WHOLE}thumbnail/`, options));
}

/** An address for an `img`, once the picture has come. */
export function usePictureUrl(attachment: Attachment, part: "whole" | "thumbnail") {
  const fetchPart = useFetch(attachment);
  const { data } = useQuery({
    queryKey: ["attachment", attachment.id, part],
    queryFn: () => fetchPart(part),
    enabled: attachment.is_picture,
    staleTime: Number.POSITIVE_INFINITY,
    gcTime: part === "whole" ? 0 : 60_000,
  });
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    if (!data) return;
    const made = URL.createObjectURL(data);
    setUrl(made);
    return () => URL.revokeObjectURL(made);
  }, [data]);
  return url;
}

export function useSaving(attachment: Attachment) {
  const [fetchPart, [saving, setSaving]] = [useFetch(attachment), useState(false)];
  async function save() {
    setSaving(true);
    try {
      const link = document.createElement("a");
      link.href = URL.createObjectURL(await fetchPart("whole"));
      link.download = attachment.name;
      link.click();
      // Safari reads it some time after the click.
      setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
    } catch (error) {
      reportRefusal(`Download ${attachment.name}`, error);
    } finally {
      setSaving(false);
    }
  }
  return { save, saving };
}
