import { useQuery } from "@tanstack/react-query";
import { api, bodyOf } from "../../api/http";
import { refetch } from "../../api/queries";
import type { Schemas } from "../../api/types";
import { capitalized, count } from "../../api/words";
import { Button } from "../../ui/Button";
import { ExerciseTag } from "../../ui/Tags";
import { reportRefusal } from "../../ui/Toasts";
import { when } from "../../ui/time";

type Delivery = Schemas["Outgoing"];

const STATES: Record<Delivery["state"], { words: string; tone: string }> = {
  waiting: { words: "Sending", tone: "" },
  sent: { words: "Sent", tone: "good" },
  failed: { words: "Failed", tone: "caution" },
  withheld: { words: "Withheld", tone: "" },
};

export function Deliveries({ code }: { code: string }) {
  const { data: deliveries } = useQuery({
    queryKey: ["deliveries", code],
    queryFn: () =>
      bodyOf(api.GET("/api/v1/agencies/{code}/deliveries/", { params: { path: { code } } })),
    refetchInterval: 2000,
  });
  if (!deliveries?.length) return null;
  return (
    <section className="card" aria-label="Deliveries">
      <h2 className="card-row">Latest deliveries</h2>
      <ul>
        {deliveries.map((each) => (
          <Row key={each.id} code={code} delivery={each} />
        ))}
      </ul>
    </section>
  );
}

function Row({ code, delivery }: { code: string; delivery: Delivery }) {
  const { id, state, cause, tries, address } = delivery;
  const retrying = state === "waiting" && !!cause;
  const { words, tone } = retrying ? { words: "Retrying", tone: "caution" } : STATES[state];
  const title = delivery.title || capitalized(delivery.event.replace(".", " "));

  async function retry() {
    const params = { path: { code, delivery: id } };
    await api
      .POST("/api/v1/agencies/{code}/deliveries/{delivery}/retry/", { params })
      .catch((error) => reportRefusal(`Try “${title}” again`, error));
    await refetch("deliveries");
  }

  return (
    <li className="card-row row">
      <div className="grow prose">
        <strong>{title}</strong> <span className={`tag ${tone}`}>{words}</span>{" "}
        {delivery.exercise && <ExerciseTag />}
        <p className="soft">
          {when(delivery.created_at, Date.now())} · {address}
          {tries > 1 && ` · ${count(tries, "try", "tries")}`}
        </p>
        {cause && <p className={state === "withheld" ? "soft" : "field-error"}>{cause}</p>}
      </div>
      {(retrying || state === "failed") && <Button onPress={retry}>Try again</Button>}
    </li>
  );
}
