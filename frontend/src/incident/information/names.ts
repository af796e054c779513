/** Names are read on request, logged by the server, and kept in no cache. */
import { useEffect, useState } from "react";
import { api, bodyOf, explain } from "../../api/http";
import type { Schemas } from "../../api/types";
import { useFollower, useRecords } from "../../sync/hooks";

export type Names = Schemas["CasualtyNames"];
export type Identity = Names["names"][number];

interface Which {
  casualty?: string;
  of?: "patients" | "others";
}

/** Nothing is read while `which` is false. A list is read again when one of its names changes. */
export function useNames(which: Which | false): { read?: Names; failure?: string } {
  const [{ id }, casualties] = [useFollower(), useRecords("casualty")];
  const [answer, setAnswer] = useState<{ read?: Names; failure?: string }>({});
  const [wanted, { casualty, of }] = [!!which, which || {}];
  const edition = casualties
    .filter(({ tagged }) => of && tagged === (of === "patients"))
    .map((each) => [each.named_at, each.agency, each.name_shared_with])
    .join();

  useEffect(() => {
    if (!wanted) return setAnswer({});
    let current = true;
    const params = { path: { id }, query: { casualty, of } };
    bodyOf(api.GET("/api/v1/operations/{id}/casualty-names/", { params })).then(
      (read) => current && setAnswer({ read }),
      (error) => current && setAnswer({ failure: explain(error) }),
    );
    return () => {
      current = false;
    };
  }, [id, wanted, casualty, of, edition]);
  return wanted ? answer : {};
}
