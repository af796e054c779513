/** The topics of a briefing or a progress report, filled in from the board and then edited. */
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { bodyOf } from "../../api/http";
import type { Schemas } from "../../api/types";
import { entriesOf, TOPICS } from "../../api/words";
import { useFollower, useSync } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { TextArea } from "../../ui/fields";

type Briefing = Partial<Schemas["Briefing"]>;
export type Topic = keyof Briefing;

const NOTHING_TO_SAY: Briefing = { safety: "None known", needs: "None" };

/** What is sent is what was shown. Offline nothing is, and the server fills in what is left out. */
export function useBriefing(element?: string | null) {
  const [{ api }, { id }] = [useSync(), useFollower()];
  const params = { path: { id }, query: { element: element ?? undefined } };
  const { data: known } = useQuery({
    queryKey: ["briefing", id, element],
    queryFn: () => bodyOf(api.GET("/api/v1/operations/{id}/briefing/", { params })),
    gcTime: 0,
    refetchOnWindowFocus: false,
  });
  const [typed, setTyped] = useState<Briefing>({});
  const briefing: Briefing = { ...known, ...typed };
  return { briefing, onChange: (part: Briefing) => setTyped({ ...typed, ...part }) };
}

interface Props extends ReturnType<typeof useBriefing> {
  only?: Topic[];
}

export function BriefingFields({ briefing, onChange, only }: Props) {
  return entriesOf(TOPICS).map(
    ([topic, label]) =>
      (!only || only.includes(topic)) && (
        <div key={topic} className="briefing-topic">
          <TextArea
            label={label}
            name={topic}
            rows={2}
            value={briefing[topic] ?? ""}
            onChange={(event) => onChange({ [topic]: event.target.value })}
          />
          {!briefing[topic] && NOTHING_TO_SAY[topic] && (
            <Button
              aria-label={`${label}: ${NOTHING_TO_SAY[topic]}`}
              onPress={() => onChange({ [topic]: NOTHING_TO_SAY[topic] })}
            >
              {NOTHING_TO_SAY[topic]}
            </Button>
          )}
        </div>
      ),
  );
}
