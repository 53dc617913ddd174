import type { CampaignStatus } from "@bafsa/queue";
import type { VNode } from "preact";
import { Panel, Title } from "../components/basics.tsx";
import { CampaignList } from "../components/campaign-list.tsx";
import { useLive } from "../live.ts";

export function TuningPage({ id }: { id: string }): VNode {
  const newest = useLive<{ campaigns: CampaignStatus[] }>(`/campaigns?tuning=${id}&limit=1`, 60_000).data?.campaigns[0];
  return (
    <>
      <Title text={`Tuning ${newest?.tuning?.name ?? ""}`} />
      <p class="soft">
        The command "bafsa tune" chooses these campaigns one round at a time, and prints the winner. The campaign
        "final" holds the finalists, and "test" compares the winner with the defaults.
      </p>
      <Panel title="Campaigns">
        <CampaignList tuning={id} />
      </Panel>
    </>
  );
}
