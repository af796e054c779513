import { Pencil, Plus } from "lucide-react";
import { useState } from "react";
import type { RecordOf } from "../../api/types";
import { capitalized, naturally, UNIT_KINDS } from "../../api/words";
import { useNow, useOperation, useRecords } from "../../sync/hooks";
import { Button } from "../../ui/Button";
import { type Closable, FormDialog } from "../../ui/Dialog";
import { Chips, TextField } from "../../ui/fields";
import { when } from "../../ui/time";
import { useAct } from "../acting";
import { useOpen } from "../dialogs";
import { useOrganization } from "../organization/context";
import { Topic } from "./Topic";
import { nounOf } from "./words";

type Forecast = RecordOf<"forecast">;

const HOURS = [12, 24, 48, 72] as const;
const nameOf = (forecast: Forecast) => capitalized(`${nounOf(forecast)}s`);

export function Forecasts() {
  const [forecasts, { time_zone }] = [useRecords("forecast"), useOperation()];
  const [mine, open, now] = [useOrganization().hasSay(), useOpen(), useNow(60_000)];
  const add = (
    <Button icon={Plus} onPress={() => open(SetForecast, {})}>
      Add a need
    </Button>
  );
  return (
    <Topic title="Forecast of needs" button={mine && add}>
      {forecasts.length ? (
        <table className="forecast">
          <thead>
            <tr>
              <th scope="col">More needed in</th>
              {HOURS.map((hours) => (
                <th key={hours} scope="col">
                  {hours} h
                </th>
              ))}
              {mine && <td />}
            </tr>
          </thead>
          <tbody>
            {forecasts
              .toSorted((a, b) => naturally(a.kind + a.type, b.kind + b.type))
              .map((forecast) => (
                <tr key={forecast.id}>
                  <th scope="row" className="prose">
                    {nameOf(forecast)}
                    <span className="soft clip">From {when(forecast.made_at, now, time_zone)}</span>
                  </th>
                  {HOURS.map((hours) => (
                    <td key={hours}>{forecast[`in_${hours}_hours`] || "–"}</td>
                  ))}
                  {mine && (
                    <td>
                      <Button
                        tone="quiet"
                        icon={Pencil}
                        aria-label={`Change: ${nameOf(forecast)}`}
                        onPress={() => open(SetForecast, { forecast })}
                      />
                    </td>
                  )}
                </tr>
              ))}
          </tbody>
        </table>
      ) : (
        <p className="soft">
          None has been made. It tells those above what to line up for the next 72 hours.
        </p>
      )}
    </Topic>
  );
}

function SetForecast({ forecast, onClose }: { forecast?: Forecast } & Closable) {
  const [kind, setKind] = useState(forecast?.kind);
  const { submit } = useAct();
  const title = forecast ? `Forecast: ${nameOf(forecast)}` : "Forecast a need";

  async function set(value: (name: string) => string) {
    if (!kind) return;
    const needs = HOURS.map((hours) => [`in_${hours}_hours`, Number(value(`in_${hours}_hours`))]);
    const type = forecast?.type ?? value("type");
    return submit(title, "forecast.set", { kind, type, ...Object.fromEntries(needs) });
  }

  return (
    <FormDialog title={title} submit="Save" onSubmit={set} onClose={onClose}>
      {!forecast && (
        <>
          <Chips label="Kind" name="kind" options={UNIT_KINDS} value={kind} onChange={setKind} />
          <TextField label="Type" name="type" maxLength={20} placeholder="Any" />
        </>
      )}
      <div className="fields hours">
        {HOURS.map((hours) => (
          <TextField
            key={hours}
            label={`In ${hours} h`}
            name={`in_${hours}_hours`}
            type="number"
            inputMode="numeric"
            min={0}
            max={999}
            defaultValue={forecast?.[`in_${hours}_hours`] || ""}
          />
        ))}
      </div>
      <p className="soft">
        How many more than are here, counting the hours from now.
        {forecast ? " Clear all four to remove it." : " This is not a request."}
      </p>
    </FormDialog>
  );
}
