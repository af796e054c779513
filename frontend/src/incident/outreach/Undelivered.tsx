import "./outreach.css";
import { useQuery } from "@tanstack/react-query";
import { ChevronDown, RotateCw, TriangleAlert, X } from "lucide-react";
import { useContext } from "react";
import { api, bodyOf } from "../../api/http";
import { AccountContext, refetch } from "../../api/queries";
import type { Schemas } from "../../api/types";
import { useOperation } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { reportRefusal } from "../../ui/Toasts";
import { clock } from "../../ui/time";
import { useStanding } from "../acting";

const ONE = "/api/v1/operations/{id}/undelivered/{delivery}/";

/** Says who has not been reached by e-mail or webhook. It is nothing while all is well. */
export function Undelivered() {
  const [{ id }, account] = [useOperation(), useContext(AccountContext)];
  const { data: unsent } = useQuery({
    queryKey: ["undelivered", id],
    queryFn: () =>
      bodyOf(api.GET("/api/v1/operations/{id}/undelivered/", { params: { path: { id } } })),
    enabled: !!account,
    refetchInterval: 5000,
  });
  if (!unsent?.length) return null;
  const whom = [...new Set(unsent.map(({ recipient }) => recipient))].join(", ");
  return (
    <details className="undelivered">
      <summary className="row">
        <TriangleAlert />
        <span className="grow prose" role="status">
          Not delivered to {whom}. Use the phone or radio.
        </span>
        <ChevronDown />
      </summary>
      <ul>
        {unsent.map((each) => (
          <Row key={each.id} delivery={each} />
        ))}
      </ul>
    </details>
  );
}

function Row({ delivery }: { delivery: Schemas["Undelivered"] }) {
  const [{ id, time_zone }, standing] = [useOperation(), useStanding()];
  const { title, recipient, channel, cause, state, created_at } = delivery;
  const options = { params: { path: { id, delivery: delivery.id } } };
  const settle = (words: string, answer: Promise<unknown>) =>
    answer.catch((error) => reportRefusal(words, error)).then(() => refetch("undelivered"));
  return (
    <li className="row">
      <div className="grow prose">
        <strong>{title}</strong>
        <p className="soft">
          {clock(created_at, time_zone)} · {channel === "email" ? "E-mail" : "Webhook"} to{" "}
          {recipient}. {cause} {state === "waiting" && "MACS keeps trying."}
        </p>
      </div>
      {standing && standing.role !== "observer" && standing.participation !== "overseeing" && (
        <>
          <Button
            icon={RotateCw}
            aria-label={`Try again: ${title}`}
            onPress={() => settle(`Try “${title}” again`, api.POST(ONE, options))}
          />
          <Button
            icon={X}
            aria-label={`Dismiss: ${title}`}
            onPress={() => settle(`Dismiss “${title}”`, api.DELETE(ONE, options))}
          />
        </>
      )}
    </li>
  );
}
