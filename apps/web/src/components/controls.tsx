import type { CampaignStatus } from "@bafsa/queue";
import type { VNode } from "preact";
import { call } from "../api.ts";
import { Action } from "./basics.tsx";

export function Controls({ status: { id, name, state, failed, runs, priority } }: { status: CampaignStatus }): VNode {
  const post = (action: string, body?: object): Promise<unknown> => call("POST", `/campaigns/${id}/${action}`, body);
  const ask = (action: string, field: string, question: string, present: number): Promise<unknown> | null => {
    const answer = prompt(question, String(present))?.trim();
    return answer ? post(action, { [field]: Number.isNaN(Number(answer)) ? answer : Number(answer) }) : null;
  };
  async function remove(): Promise<void> {
    await call("DELETE", `/campaigns/${id}`);
    location.hash = "#/";
  }
  return (
    <div class="row push">
      {state === "running" && <Action label="Pause" act={() => post("pause")} />}
      {(state === "paused" || state === "cancelled") && <Action label="Resume" act={() => post("resume")} />}
      {(state === "running" || state === "paused") && (
        <Action
          label="Cancel"
          question="Stop this campaign? Runs in progress are discarded, and recorded ones are kept."
          act={() => post("cancel")}
        />
      )}
      {failed > 0 && <Action label="Retry failed runs" act={() => post("retry")} />}
      <Action label="Clone and edit" act={() => location.assign(`#/campaigns/${id}/clone`)} />
      <Action
        label="Extend…"
        act={() => ask("extend", "runs", "The new total of runs for each configuration on each instance:", runs)}
      />
      <Action
        label={`Priority ${priority}…`}
        act={() =>
          ask("priority", "priority", "Priority, from -1000 to 1000. A higher one gets the workers first:", priority)
        }
      />
      {state !== "running" && <Action label="Delete" question={`Delete "${name}" and all its results?`} act={remove} />}
    </div>
  );
}
