import { useRef, useState } from "react";
import { v4 as uuid } from "uuid";
import { useLocation } from "wouter";
import { api, bodyOf } from "../api/http";
import { pathOf } from "../api/paths";
import { refetch, useAccount, useSession } from "../api/queries";
import type { operations } from "../api/schema";
import { Check, Select } from "../ui/fields";
import { deviceZone } from "../ui/time";

type Opening = NonNullable<
  operations["operations.open"]["requestBody"]
>["content"]["application/json"];

/** Opens an operation of any kind, and goes to it. `fields` are those that every kind's form has. */
export function useOpening() {
  const [, navigate] = useLocation();
  const demo = useSession().data?.demo;
  const agencies = useAccount().agencies.filter(({ role }) => role !== "observer");
  const [agency, setAgency] = useState(agencies[0]?.code);
  // Pressing again after an answer was lost must not open a second one.
  const attempts = useRef(new Map<string, string>());

  async function open(value: (name: string) => string, own: Opening) {
    const time_zone = demo ? undefined : deviceZone();
    const body = { ...own, exercise: !!value("exercise"), time_zone, meta: { agency } };
    const key = attempts.current.get(JSON.stringify(body)) ?? uuid();
    attempts.current.set(JSON.stringify(body), key);
    const opened = await bodyOf(
      api.POST("/api/v1/operations/", { body, params: { header: { "Idempotency-Key": key } } }),
    );
    void refetch("operations");
    navigate(pathOf(opened));
  }

  const fields = (
    <>
      {agencies.length > 1 && (
        <Select
          label="Acting for"
          name="meta.agency"
          options={Object.fromEntries(agencies.map(({ code, name }) => [code, name]))}
          value={agency}
          onChange={setAgency}
        />
      )}
      {!demo && <Check name="exercise">This is an exercise</Check>}
    </>
  );
  return { open, fields };
}
