import type { ReactNode } from "react";
import type { Follower } from "../sync/follower";
import { FollowerContext } from "../sync/hooks";
import { Dialogs } from "./dialogs";
import { Organized } from "./organization/context";
import { BaseContext } from "./place";

interface Props {
  /** Its picture has come. */
  follower: Follower;
  base: string;
  children: ReactNode;
}

/** All that a part of the page needs in order to show one incident, and to act on it. */
export function Within({ follower, base, children }: Props) {
  return (
    <FollowerContext value={follower}>
      <BaseContext value={base}>
        <Organized>
          <Dialogs>{children}</Dialogs>
        </Organized>
      </BaseContext>
    </FollowerContext>
  );
}
