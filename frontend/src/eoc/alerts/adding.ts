import { useState } from "react";
import { api, bodyOf, explain, ProblemError } from "../../api/http";
import { useStanding } from "../../incident/acting";
import { useOperation } from "../../sync/hooks";
import { confirmDone } from "../../ui/Toasts";

const MOST_MB = 5;

/** Files go as they were saved, since only the server can tell their encoding. */
export function useAdding() {
  const [{ id }, agency] = [useOperation(), useStanding()?.agency];
  const [busy, setBusy] = useState(false);
  const [faults, setFaults] = useState<string[]>([]);

  /** Why it was not added, if it was not. */
  async function send(file: File): Promise<string | undefined> {
    if (file.size > MOST_MB * 2 ** 20) return `It is larger than ${MOST_MB} MB.`;
    try {
      const { summary } = await bodyOf(
        api.POST("/api/v1/operations/{id}/alerts/", {
          params: { path: { id }, query: { name: file.name.slice(0, 200), agency } },
          headers: { "Content-Type": "application/octet-stream" },
          body: "",
          bodySerializer: () => file,
        }),
      );
      confirmDone(summary);
      return undefined;
    } catch (error) {
      return (error instanceof ProblemError && error.problem.errors?.xml?.[0]) || explain(error);
    }
  }

  async function add(files: File[]): Promise<void> {
    setBusy(true);
    const found = [];
    for (const file of files) {
      const fault = await send(file);
      if (fault) found.push(`${file.name} was not added. ${fault}`);
    }
    setFaults(found);
    setBusy(false);
  }

  return { add, busy, faults };
}
