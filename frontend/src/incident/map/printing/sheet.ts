/** Asks the server for a sheet: a picture of it while it is being chosen, and then the PDF. */
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { type Api, bodyOf, statusOf } from "../../../api/http";
import type { operations } from "../../../api/schema";
import { useFollower, useSync } from "../../../sync/hooks";

export type Choices = NonNullable<operations["map.pdf"]["parameters"]["query"]>;

const SETTLE_MS = 350;
const BUSY_TRIES = 8;

/** The server prints only so many at once, and asks the rest to come back. */
async function patiently<T>(ask: () => Promise<T>, triesLeft = BUSY_TRIES): Promise<T> {
  try {
    return await ask();
  } catch (error) {
    if (statusOf(error) !== 429 || !triesLeft) throw error;
    await new Promise((resume) => setTimeout(resume, 1500));
    return patiently(ask, triesLeft - 1);
  }
}

function fetchSheet(api: Api, id: string, query: Choices, format: "pdf" | "png"): Promise<Blob> {
  const options = { params: { path: { id }, query }, parseAs: "blob" } as const;
  return patiently(() => bodyOf(api.GET(`/api/v1/operations/{id}/map.${format}`, options)));
}

/** Fetched rather than linked to, since a share link's secret goes in a header. */
export async function saveSheet(api: Api, id: string, choices: Choices, name: string) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await fetchSheet(api, id, choices, "pdf"));
  link.download = `${name}.pdf`;
  link.click();
  // Safari reads it some time after the click.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** The last picture stays until the next has come. Typing asks for one only when it pauses. */
export function usePreview(choices: Choices) {
  const [{ api }, { id }] = [useSync(), useFollower()];
  const wanted = JSON.stringify(choices);
  const [settled, setSettled] = useState(wanted);
  const [url, setUrl] = useState<string>();
  const { data, error, isFetching } = useQuery({
    queryKey: ["sheet", id, settled],
    queryFn: () => fetchSheet(api, id, JSON.parse(settled), "png"),
    placeholderData: keepPreviousData,
    gcTime: 0,
    retry: false,
    refetchOnWindowFocus: false,
  });

  useEffect(() => {
    const timer = setTimeout(() => setSettled(wanted), SETTLE_MS);
    return () => clearTimeout(timer);
  }, [wanted]);

  useEffect(() => {
    const made = data && URL.createObjectURL(data);
    setUrl(made);
    return () => URL.revokeObjectURL(made ?? "");
  }, [data]);

  return { url, error, busy: isFetching || settled !== wanted };
}
