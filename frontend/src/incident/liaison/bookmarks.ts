/** Tells the server how far this person has followed, and learns how far each agency has. */
import { useQuery } from "@tanstack/react-query";
import { useContext, useEffect } from "react";
import { api, bodyOf } from "../../api/http";
import { AccountContext } from "../../api/queries";
import { queries } from "../../api/queryClient";
import { useFollower } from "../../sync/hooks";

const PATH = "/api/v1/operations/{id}/bookmarks/";
const LOOK_EVERY_MS = 5000;
/** Even with no news, so that a quiet spell is not taken for an absence. */
const AT_LEAST_EVERY_MS = 60_000;

export async function moveBookmark(id: string, through: number, caught_up = false) {
  const moved = api.PUT(PATH, { params: { path: { id } }, body: { through, caught_up } });
  queries.setQueryData(["bookmarks", id], await bodyOf(moved));
}

export function useBookmarks(refetchInterval?: number) {
  const [{ id }, enabled] = [useFollower(), !!useContext(AccountContext)];
  const queryFn = () => bodyOf(api.GET(PATH, { params: { path: { id } } }));
  return useQuery({ queryKey: ["bookmarks", id], queryFn, enabled, refetchInterval }).data;
}

/** A tab in the background has shown its reader nothing. */
export function KeepBookmark() {
  const [follower, signedIn] = [useFollower(), !!useContext(AccountContext)];
  useEffect(() => {
    if (!signedIn) return;
    let sent = { through: -1, at: 0 };
    const timer = setInterval(() => {
      const { status, picture } = follower.state.get();
      if (status !== "live" || !picture || document.hidden) return;
      if (picture.through === sent.through && Date.now() - sent.at < AT_LEAST_EVERY_MS) return;
      sent = { through: picture.through, at: Date.now() };
      moveBookmark(follower.id, picture.through).catch(() => (sent.at = 0));
    }, LOOK_EVERY_MS);
    return () => clearInterval(timer);
  }, [follower, signedIn]);
  return null;
}
