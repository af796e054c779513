import { LinkedCenters } from "../../center/LinkedCenters";
import { useOperation } from "../../sync/hooks";
import { Briefings } from "./Briefings";
import { Casualties } from "./Casualties";
import { FactSheet } from "./Facts";
import { Inquiries } from "./Inquiries";
import { Releases } from "./Releases";
import { useKeepingSourcesFresh, useSources } from "./sources";
import { TalkingPoints } from "./TalkingPoints";

/** All that a PIO needs in an operation of their own, with a JIC or without one. */
export function Information() {
  const incident = useSources()?.find(({ kind }) => kind === "incident");
  // An EOC with a JIC leaves most of this to it, so the way there comes first.
  const inEoc = useOperation().kind === "eoc";
  useKeepingSourcesFresh();
  return (
    <>
      {inEoc && <LinkedCenters kind="jic" />}
      <Releases />
      {incident && <FactSheet source={incident} />}
      {incident && <Casualties />}
      <Inquiries />
      <TalkingPoints />
      <Briefings />
      {!inEoc && <LinkedCenters kind="jic" />}
    </>
  );
}
