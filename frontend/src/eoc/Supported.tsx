import { ArrowDown, ArrowUp } from "lucide-react";
import { useState } from "react";
import { Link } from "wouter";
import { pathOf } from "../api/paths";
import { ALARM_KINDS } from "../api/words";
import { all } from "../area/overseen";
import { Patients } from "../area/Patients";
import { useAct } from "../incident/acting";
import { useOpen } from "../incident/dialogs";
import { useOrganization } from "../incident/organization/context";
import { TrendTag } from "../incident/requests/Situation";
import { Topic } from "../incident/requests/Topic";
import { Button } from "../ui/Button";
import { type Closable, FormDialog } from "../ui/Dialog";
import { TextField } from "../ui/fields";
import { Items } from "../ui/Items";
import { alarmsOf, factsOf, type Supported, useEoc, useSupported } from "./picture";

const isIncident = ({ operation }: Supported) => operation.kind === "incident";

export function SupportedList() {
  const [supported, { priorities_reason }, mine, open] = [
    useSupported(),
    useEoc(),
    useOrganization().hasSay(),
    useOpen(),
  ];
  const button = <Button onPress={() => open(SetPriorities, {})}>Set priorities</Button>;
  return (
    <Topic title="Incidents" button={mine && supported.filter(isIncident).length > 1 && button}>
      <Items none="Nothing is linked. Command links an incident or an area to this EOC, under Requests.">
        {supported.map((each) => (
          <li key={each.operation.id} className="row" aria-label={each.operation.name}>
            <SupportedLine of={each} />
          </li>
        ))}
      </Items>
      {priorities_reason && <p className="soft prose">Priorities: {priorities_reason}</p>}
    </Topic>
  );
}

export function SupportedLine({ of }: { of: Supported }) {
  const { operation, tables, rank } = of;
  const trend = all(tables, "situation")[0]?.trend;
  return (
    <>
      {rank && <span className="rank">{rank}</span>}
      <div className="grow">
        <p className="row wrap supported">
          <Link href={pathOf(operation)} className="prose">
            {operation.name}
          </Link>
          {[...new Set(alarmsOf(of).map(({ kind }) => kind))].map((kind) => (
            <span key={kind} className="tag life">
              {ALARM_KINDS[kind]}
            </span>
          ))}
          {trend && <TrendTag trend={trend} />}
        </p>
        <p className="soft prose">{factsOf(of)}</p>
        <Patients tallies={all(tables, "patient_tally")} />
      </div>
    </>
  );
}

function SetPriorities({ onClose }: Closable) {
  const [{ priorities, priorities_reason }] = useState(useEoc());
  const [order, setOrder] = useState(
    useSupported()
      .filter(isIncident)
      .map(({ operation }) => operation),
  );
  const { submit } = useAct();
  const swap = (upper: number) =>
    setOrder(order.toSpliced(upper, 2, ...order.slice(upper, upper + 2).reverse()));
  const save = (value: (name: string) => string) =>
    submit("Set priorities", "eoc.set_priorities", {
      order: order.map(({ id }) => id),
      reason: value("reason"),
      meta: { was: { priorities } },
    });
  return (
    <FormDialog
      title="Which comes first?"
      submit="Set priorities"
      onSubmit={save}
      onClose={onClose}
    >
      <ol className="items">
        {order.map(({ id, name }, index) => (
          <li key={id} className="row">
            <span className="rank">{index + 1}</span>
            <strong className="grow prose">{name}</strong>
            <Button
              icon={ArrowUp}
              aria-label={`Raise ${name}`}
              isDisabled={!index}
              onPress={() => swap(index - 1)}
            />
            <Button
              icon={ArrowDown}
              aria-label={`Lower ${name}`}
              isDisabled={index === order.length - 1}
              onPress={() => swap(index)}
            />
          </li>
        ))}
      </ol>
      <TextField label="Reason" name="reason" maxLength={1000} defaultValue={priorities_reason} />
    </FormDialog>
  );
}
