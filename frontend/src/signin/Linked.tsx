import { type ReactNode, useState } from "react";
import { ofLink, secretIn } from "../device/owners";
import { Stranded } from "../outgoing/Letters";
import { Synced } from "../sync/Synced";
import { Empty } from "../ui/Status";

interface Props {
  operation: string;
  frugal?: boolean;
  /** Offered once the link has ended. */
  instead?: ReactNode;
  children: ReactNode;
}

/** A share link works with no account, and ignores any that this browser is signed in to. */
export function Linked({ operation, frugal, instead, children }: Props) {
  const [linkSecret] = useState(() => secretIn(location.hash));
  if (!linkSecret) return <Ended>{instead}</Ended>;
  const refused = (
    <Ended>
      <Stranded>Pass them on by radio.</Stranded>
      {instead}
    </Ended>
  );
  return (
    <Synced
      options={{ linkSecret, frugal, locker: ofLink(operation, linkSecret) }}
      refused={refused}
    >
      {children}
    </Synced>
  );
}

function Ended({ children }: { children?: ReactNode }) {
  return (
    <Empty whole title="This link does not work">
      <p>It has expired, been revoked or been cut short. Ask Command for a new one.</p>
      {children}
    </Empty>
  );
}
