/** Choosing a hospital, from the server's ranking or, with no network, from the bare list. */
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Check, TriangleAlert } from "lucide-react";
import { useState } from "react";
import { Link } from "wouter";
import { useHospitals } from "../../admin/hospitals/queries";
import { api, bodyOf } from "../../api/http";
import type { Schemas } from "../../api/types";
import { useFollower, useRecords, useTable } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { TextField } from "../../ui/fields";
import { Ago } from "../../ui/When";
import { usePlace } from "../place";
import type { Patient, Trip } from "./words";

type Suggestion = Schemas["SuggestedHospital"];
type Choice = Pick<Suggestion, "hospital" | "name"> & Partial<Suggestion>;

const FIRST_FEW = 4;

export function useDestination(patients: Patient[], mode: Trip["mode"], bound?: string | null) {
  const [{ id }, figures, listed] = [useFollower(), useRecords("hospital"), useHospitals()];
  const [picked, pick] = useState<string>();
  const [first, setFirst] = useState<{ asked: string; hospital: string }>();
  const query = { patient: patients.map((each) => each.id), mode };
  const basis = [
    patients.map(({ category, needs }) => [category, needs]),
    figures.map(({ capacity, taken }) => [capacity, taken]),
  ];
  const { data, isPlaceholderData } = useQuery({
    queryKey: ["destinations", id, query, basis],
    queryFn: () =>
      bodyOf(api.GET("/api/v1/operations/{id}/destinations/", { params: { path: { id }, query } })),
    enabled: patients.length > 0,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const ranked = patients.length ? (data ?? []) : [];
  const rest = (listed ?? figures).filter(({ id }) => !ranked.some((each) => each.hospital === id));
  const choices: Choice[] = [...ranked, ...rest.map(({ id, name }) => ({ hospital: id, name }))];
  // A ranking for other patients is shown while the new one comes, but chooses nothing.
  const best = isPlaceholderData ? undefined : ranked[0];
  // The first suggestion stays chosen, so that it cannot change as a finger comes down.
  const asked = JSON.stringify(query);
  if (best && first?.asked !== asked) setFirst({ asked, hospital: best.hospital });
  const wanted = picked ?? bound ?? (first?.asked === asked ? first.hospital : undefined);
  const chosen = choices.find(({ hospital }) => hospital === wanted);
  return { choices, chosen, best, pick };
}

export function DestinationField({ of }: { of: ReturnType<typeof useDestination> }) {
  const [{ choices, chosen, best, pick }, figures] = [of, useTable("hospital")];
  const [all, setAll] = useState(false);
  const { linkTo } = usePlace();
  const shown = choices.filter((each, at) => all || at < FIRST_FEW || each === chosen);
  return (
    <>
      <fieldset className="field destinations">
        <legend>Hospital</legend>
        {shown.map((each) => {
          const reported = figures.get(each.hospital)?.reported_at;
          return (
            <label key={each.hospital} className="row">
              <input
                type="radio"
                name="destination"
                aria-label={each.name}
                checked={each.hospital === chosen?.hospital}
                onChange={() => pick(each.hospital)}
                onClick={() => pick(each.hospital)}
              />
              <span className="grow">
                <strong>{each.name}</strong>{" "}
                {each === best && <span className="tag good">Suggested</span>}
                <span className="reasons soft">
                  {each.reasons?.map(({ text, against }) => (
                    <span key={text} className={against ? "against" : undefined}>
                      {against ? <TriangleAlert /> : <Check />} {text}
                    </span>
                  ))}
                  {reported && (
                    <span>
                      Said <Ago at={reported} />
                    </span>
                  )}
                </span>
              </span>
              {each.minutes && (
                <span className="how-far tabular">
                  about {each.minutes} min <span className="soft">{each.distance}</span>
                </span>
              )}
            </label>
          );
        })}
        {!choices.length && (
          <p className="soft">
            The region's list is empty. Add one under{" "}
            <Link className="underlined" href={linkTo("hospitals")}>
              Hospitals
            </Link>
            .
          </p>
        )}
        {shown.length < choices.length && (
          <Button tone="quiet" onPress={() => setAll(true)}>
            Show all {choices.length}
          </Button>
        )}
      </fieldset>
      {chosen?.full && (
        <TextField
          label={`Why ${chosen.name}, which has no room?`}
          name="reason"
          maxLength={1000}
          hint="They go either way. The reason can be given later."
        />
      )}
    </>
  );
}

export function reasonIn(value: (name: string) => string) {
  return { reason: value("reason").trim() || undefined };
}
