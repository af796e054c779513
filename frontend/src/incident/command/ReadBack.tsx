/** A form whose action is read back, with any rule that it would break, before it is sent. */
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Flag } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { explain, statusOf } from "../../api/http";
import type { Notice } from "../../api/types";
import { useFollower, useSync } from "../../sync/hooks";
import type { Action } from "../../sync/letters";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { invalid } from "../../ui/Form";
import { useAct, useStanding } from "../acting";

const SETTLE_MS = 200;

interface Props extends Closable {
  title: string;
  submit: string;
  wide?: boolean;
  action: Action;
  /** What must be chosen before there is anything to read back. */
  missing?: string | false;
  onSuggestion?(suggestion: string): void;
  onDone?(value: (name: string) => string): Promise<unknown>;
  children: ReactNode;
}

export function ReadBackDialog({
  action,
  missing,
  onSuggestion,
  onDone,
  children,
  ...dialog
}: Props) {
  const [{ submit }, { data, error }] = [useAct(), usePreview(action, !missing)];
  const entry = missing || error ? undefined : data;
  const flags = (entry?.changes ?? []).flatMap(({ type, record }): Notice[] =>
    type === "notice" && record?.strength === "reason" && !record.settled_at ? [record] : [],
  );

  async function send(value: (name: string) => string) {
    if (missing) throw invalid("", missing);
    const meta = { ...action.body.meta, reason: value("reason").trim() || undefined };
    await submit(entry?.summary ?? dialog.title, action.name, { ...action.body, meta });
    await onDone?.(value);
  }

  const footer = (
    <div className="read-back">
      <blockquote
        className={`prose ${entry ? "" : error && !missing ? "refused" : "soft"}`}
        aria-label="Read-back"
        aria-live="polite"
      >
        {missing || entry?.summary || (error ? unheard(error) : "…")}
      </blockquote>
      {flags.map(({ text, suggestion }) => (
        <div key={text} className="advice row">
          <Flag />
          <p className="grow prose">{text}</p>
          {suggestion && onSuggestion && (
            <Button onPress={() => onSuggestion(suggestion)}>Use {suggestion}</Button>
          )}
        </div>
      ))}
      {flags.length > 0 && (
        <input
          className="input"
          name="reason"
          aria-label="Reason"
          placeholder="Reason, now or later"
          maxLength={1000}
        />
      )}
    </div>
  );
  return (
    <FormDialog {...dialog} footer={footer} onSubmit={send}>
      {children}
    </FormDialog>
  );
}

function usePreview({ name, body }: Action, enabled: boolean) {
  const [sync, { id }, agency] = [useSync(), useFollower(), useStanding()?.agency];
  const latest = JSON.stringify({ name, body: { ...body, meta: { agency } } });
  const [settled, setSettled] = useState(latest);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(latest), SETTLE_MS);
    return () => clearTimeout(timer);
  }, [latest]);
  return useQuery({
    queryKey: ["preview", id, settled],
    queryFn: () => sync.preview(id, JSON.parse(settled)),
    enabled: enabled && settled === latest,
    placeholderData: keepPreviousData,
    retry: false,
    gcTime: 0,
  });
}

function unheard(error: unknown): string {
  return statusOf(error) ? explain(error) : "No read-back while offline. It can still be sent.";
}
