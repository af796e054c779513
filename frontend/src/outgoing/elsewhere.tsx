/** Unsent work in other lockers than this screen's own, which would otherwise go unnoticed. */
import { useQuery } from "@tanstack/react-query";
import { count } from "../api/words";
import { kept, LETTERS } from "../device/locker";
import { isLink, isPerson } from "../device/owners";
import { useSync } from "../sync/hooks";
import { isAlarm, type Letter } from "../sync/letters";
import { Notice } from "../ui/Status";

export function useLettersBesides(own: string) {
  return useQuery({
    queryKey: ["letters besides", own],
    queryFn: () => kept<Letter>((owner, name) => owner !== own && name.startsWith(LETTERS)),
    gcTime: 0,
  }).data;
}

export function KeptForSigningIn() {
  const letters = useLettersBesides("")?.filter(({ owner }) => isPerson(owner));
  if (!letters?.length) return null;
  return (
    <Notice>
      {letters.some(({ value }) => isAlarm(value)) && "AN ALARM WAS NOT SENT. USE THE RADIO. "}
      This device is keeping {count(letters.length, "unsent change")} until whoever made{" "}
      {letters.length > 1 ? "them" : "it"} signs in.
    </Notice>
  );
}

export function KeptUnderOtherLinks() {
  const letters = useLettersBesides(useSync().locker.owner)?.filter(({ owner }) => isLink(owner));
  const [first] = letters ?? [];
  if (!letters || !first) return null;
  return (
    <p className="banner caution row">
      <span className="grow">
        {count(letters.length, "report")} made with another link did not go.
      </span>
      <a className="button" href={first.owner}>
        Open it
      </a>
    </p>
  );
}
