import "./priorities.css";
import { ArrowDown, ArrowUp, X } from "lucide-react";
import { useState } from "react";
import { Link } from "wouter";
import { entriesOf, ordinal } from "../api/words";
import { useAct } from "../incident/acting";
import { usePlace } from "../incident/place";
import { useWaiting } from "../sync/hooks";
import { Button } from "../ui/Button";
import { Form } from "../ui/Form";
import { TextField } from "../ui/fields";
import { type Entry, useArea, useIsStaff, useRanked } from "./picture";

const FACTORS = {
  life: "Life safety",
  property: "Property and infrastructure",
  environment: "Environment",
  complexity: "Complexity",
};
const SCORES = ["0 None", "1 Slight", "2 Some", "3 Serious", "4 Severe", "5 Dire"];
const WEIGHTS = Array.from({ length: 21 }, (_, weight) => `× ${weight}`);

/** The scoring sheet proposes an order. Nothing is ranked until a person sets it. */
export function Priorities() {
  const [ranked, { weights }, staff] = [useRanked(), useArea(), useIsStaff()];
  const [{ act, submit }, { linkTo, go }, waiting] = [useAct(), usePlace(), useWaiting()];
  const [draft, setDraft] = useState<string[]>([]);
  const place = ({ id }: Entry) => (draft.includes(id) ? draft.indexOf(id) : draft.length);
  const rows = [...ranked].sort((a, b) => place(a) - place(b));
  const proposed = [...ranked].sort((a, b) => (a.proposed_rank ?? 0) - (b.proposed_rank ?? 0));
  const differs = rows.some((each, at) => each !== proposed[at]);
  const order = rows.map(({ id }) => id);
  const unsent = (id: string) =>
    Object.assign(
      {},
      ...waiting.map(({ name, body }) => name === "area.score" && body.id === id && body.scores),
    );

  function shift(from: number, to: number) {
    const next = [...order];
    next.splice(to, 0, ...next.splice(from, 1));
    setDraft(next);
  }

  async function setOrder(value: (name: string) => string) {
    await submit("Set the order", "area.set_order", { order, reason: value("reason") });
    go("map");
  }

  return (
    <div className="side-body stack">
      <header className="side-heading row">
        <h2 className="grow">Scoring sheet</h2>
        <Link
          href={linkTo("map")}
          className="button quiet icon-only"
          aria-label="Close the scoring sheet"
        >
          <X />
        </Link>
      </header>
      <div className="card sheet">
        <table>
          <thead>
            <tr>
              <th scope="col">Order</th>
              {entriesOf(FACTORS).map(([factor, words]) => (
                <th key={factor} scope="col">
                  <span>{words}</span>
                  <Pick
                    label={`Weight of ${words.toLowerCase()}`}
                    options={WEIGHTS}
                    value={weights[factor]}
                    onChange={
                      staff &&
                      ((weight) =>
                        act(`Weigh ${words}`, "area.weigh", { weights: { [factor]: weight } }))
                    }
                  />
                </th>
              ))}
              <th scope="col">Score</th>
            </tr>
          </thead>
          <tbody>
            {rows.map((entry, at) => {
              const { id, name, score, proposed_rank } = entry;
              const scores: Entry["scores"] = { ...entry.scores, ...unsent(id) };
              return (
                <tr key={id}>
                  <th scope="row">
                    <div className="row">
                      <span className="rank">{at + 1}</span>
                      <span className="grow prose">{name}</span>
                      {staff && (
                        <span className="shifts">
                          <Button
                            tone="quiet"
                            icon={ArrowUp}
                            aria-label={`Raise ${name}`}
                            isDisabled={at === 0}
                            onPress={() => shift(at, at - 1)}
                          />
                          <Button
                            tone="quiet"
                            icon={ArrowDown}
                            aria-label={`Lower ${name}`}
                            isDisabled={at === rows.length - 1}
                            onPress={() => shift(at, at + 1)}
                          />
                        </span>
                      )}
                    </div>
                  </th>
                  {entriesOf(FACTORS).map(([factor, words]) => (
                    <td key={factor} data-factor={words}>
                      <Pick
                        label={`${words} at ${name}`}
                        options={SCORES}
                        value={scores[factor]}
                        onChange={
                          staff &&
                          ((points) =>
                            act(`Score ${name}`, "area.score", {
                              id,
                              scores: { [factor]: points },
                            }))
                        }
                      />
                    </td>
                  ))}
                  <td className="working">
                    <strong>{score}</strong>{" "}
                    <span className={`tag ${proposed_rank === at + 1 ? "" : "caution"}`}>
                      Proposed {ordinal(proposed_rank ?? 0)}
                    </span>
                    <span className="soft">
                      {entriesOf(FACTORS)
                        .map(([factor]) => `${entry.scores[factor] ?? 0}×${weights[factor]}`)
                        .join(" + ")}
                    </span>
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
      <p className="soft">
        Each score is multiplied by its weight. A tie goes to the greater threat to life. The sheet
        only proposes: ranks change when the order is set.
      </p>
      {staff && (
        <Form
          submit="Set this order"
          onSubmit={setOrder}
          footer={
            differs && (
              <Button onPress={() => setDraft(proposed.map(({ id }) => id))}>
                Take the proposed order
              </Button>
            )
          }
        >
          {differs && (
            <TextField
              label="Why this differs from the proposal"
              name="reason"
              maxLength={1000}
              required
            />
          )}
        </Form>
      )}
    </div>
  );
}

interface PickProps {
  label: string;
  /** The words for 0, 1 and so on. */
  options: string[];
  value?: number;
  onChange: false | ((value: number) => void);
}

function Pick({ label, options, value = 0, onChange }: PickProps) {
  if (!onChange) return <span>{options[value]}</span>;
  return (
    <select
      className="input"
      aria-label={label}
      value={value}
      onChange={(event) => onChange(Number(event.target.value))}
    >
      {options.map((words, number) => (
        <option key={words} value={number}>
          {words}
        </option>
      ))}
    </select>
  );
}
