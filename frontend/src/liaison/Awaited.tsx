import { HandoverBanner } from "../center/Handovers";
import { TaskRow, useOwnTasks } from "../eoc/Tasks";
import { useStanding } from "../incident/acting";
import { ApprovalBanner } from "../incident/information/Review";
import { useAwaitedMessages } from "../incident/liaison/addressing";
import { MessageCard } from "../incident/liaison/MessageCard";
import { RequestCard } from "../incident/requests/RequestCard";
import { inTurn } from "../incident/requests/RequestList";
import { AwaitedAnswers } from "../incident/unified/AwaitedAnswers";
import { useOperation, useRecords } from "../sync/hooks";
import { HospitalsToAsk } from "./HospitalsToAsk";
import { Part } from "./Part";

/** The page hides it while it holds nothing but its heading. */
export function Awaited() {
  const [{ id }, own, messages, tasks] = [
    useOperation(),
    useStanding()?.agency,
    useAwaitedMessages(),
    useOwnTasks(),
  ];
  const requests = useRecords("request").filter(
    ({ status, held_in, supplier }) => status === "waiting" && held_in === id && supplier === own,
  );
  return (
    <Part>
      <HospitalsToAsk />
      <ApprovalBanner />
      <AwaitedAnswers />
      <HandoverBanner />
      {requests.sort(inTurn).map((request) => (
        <RequestCard key={request.id} request={request} />
      ))}
      {messages.map((message) => (
        <MessageCard key={message.id} message={message} />
      ))}
      {tasks.length > 0 && (
        <ul className="card items tight">
          {tasks.map((task) => (
            <TaskRow key={task.id} task={task} />
          ))}
        </ul>
      )}
    </Part>
  );
}
