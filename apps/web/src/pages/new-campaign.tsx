import type { CampaignSpec } from "@bafsa/campaign";
import type { CampaignStatus } from "@bafsa/queue";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { ApiError, call, query } from "../api.ts";
import { Loaded, Notes, Panel, Problem, Title } from "../components/basics.tsx";
import { type AlgorithmEntry, ConfigurationFields } from "../form/configurations.tsx";
import { Field, FieldErrors } from "../form/field.tsx";
import { InstanceFields } from "../form/instances.tsx";
import { errorsAtFields, requestOf } from "../form/request.ts";
import { type Live, useLive } from "../live.ts";

const STARTS = ["now", "once, later", "repeatedly"] as const;

/** The campaign that a clone starts from. */
interface Original {
  status: CampaignStatus;
  campaign: CampaignSpec;
  notes: string[];
}

interface FormProps {
  algorithms: AlgorithmEntry[];
  original?: Original;
}

function RunFields({ campaign }: { campaign?: CampaignSpec }): VNode {
  return (
    <div class="fields">
      <Field
        name="name"
        label="Campaign name"
        initial={campaign?.name ?? "campaign"}
        hint="Its title in lists and reports."
      />
      <Field
        name="runs"
        label="Runs"
        initial={campaign?.runs ?? 30}
        hint="How many times each configuration runs on each instance, each time with another seed."
      />
      <Field
        name="seed"
        label="Seed"
        initial={campaign?.seed ?? 1}
        hint="Every run's seed derives from it, so the same seed gives the same results."
      />
      <Field
        name="target"
        label="Target"
        initial={campaign?.target ?? "known"}
        hint="A run that reaches this value stops and counts as a success. Write a number, known (the published value, if any), proved (prove the optimum first) or none."
      />
      <Field
        name="timeLimit"
        label="Time limit"
        initial={campaign?.timeLimit ?? ""}
        hint="The time allowed for each run, such as 200ms, 1.5s or 2m. If empty, there is no time limit."
      />
      <Field
        name="maxIterations"
        label="Iteration limit"
        initial={campaign?.maxIterations ?? ""}
        hint="The iterations allowed for each run. With both limits empty, the algorithm's own limit applies."
      />
      <Field
        name="boundTimeLimit"
        label="Time for the bound"
        initial={campaign?.boundTimeLimit ?? ""}
        hint="Extra time to lower each instance's upper bound before the runs start, such as 2s. The server gives at most 20 s for all bounds and proofs together."
      />
    </div>
  );
}

function StartFields({
  start,
  priority,
  onChange,
}: {
  start: string;
  priority: number;
  onChange(start: string): void;
}): VNode {
  return (
    <div class="fields">
      <Field
        label="Start"
        choices={STARTS}
        onChange={onChange}
        hint="If you start it later or repeatedly, it is listed under Schedules."
      />
      <Field
        name="priority"
        label="Priority"
        initial={priority}
        hint="From -1000 to 1000. A higher priority gets the workers first. Campaigns with the same priority share them."
      />
      {start === STARTS[1] && (
        <Field
          name="schedule.at"
          label="At"
          initial="22:00"
          hint="A time of day, or a date and time such as 2030-01-31T22:00."
        />
      )}
      {start === STARTS[2] && (
        <Field
          name="schedule.cron"
          label="Cron"
          initial="0 22 * * *"
          hint="Minute, hour, day, month and weekday, with * for any. 0 22 * * * is every day at 22:00."
        />
      )}
      {start === STARTS[2] && (
        <Field
          name="schedule.seeds"
          label="Seeds"
          choices={["repeat", "advance"]}
          hint="repeat uses the same seed each time; advance adds 1 to it."
        />
      )}
      {start !== STARTS[0] && (
        <>
          <Field
            name="schedule.timeZone"
            label="Time zone"
            initial={Intl.DateTimeFormat().resolvedOptions().timeZone}
            hint="The time zone of the times in this form, such as Europe/Lisbon."
          />
          <Field
            name="schedule.window.from"
            label="Window from"
            hint="To run only in certain hours of the day, give the time at which they start, such as 22:00."
          />
          <Field
            name="schedule.window.to"
            label="Window to"
            hint="The time at which those hours end, such as 07:00. The campaign then pauses until the next day's start."
          />
        </>
      )}
    </div>
  );
}

/** Gives the link to what it made. */
async function send(form: HTMLFormElement, start: string, attempt: string, cloneOf?: string): Promise<string> {
  if (form.querySelector("[data-unready]"))
    throw new ApiError(0, "Wait for the uploads, and remove any file that was refused.");
  const { schedule, priority, ...campaign } = requestOf(form);
  if (start !== STARTS[0]) {
    return `#/schedules/${(await call<{ id: string }>("POST", `/schedules${query({ cloneOf })}`, { ...(schedule as object), priority, campaign })).id}`;
  }
  const path = `/campaigns${query({ priority: priority as string, cloneOf })}`;
  return `#/campaigns/${(await call<{ id: string }>("POST", path, campaign, { "Idempotency-Key": attempt })).id}`;
}

function CampaignForm({ algorithms, original }: FormProps): VNode {
  // One key for the form's life, so that sending it again after a lost answer makes no second campaign.
  const [attempt] = useState(() => crypto.getRandomValues(new Uint32Array(4)).join("-"));
  const [start, setStart] = useState<string>(STARTS[0]);
  const [errors, setErrors] = useState<Record<string, string>>({});
  const [busy, setBusy] = useState(false);
  useEffect(() => {
    const invalid = [...document.querySelectorAll<HTMLElement>("[aria-invalid=true]")];
    for (const field of invalid) field.closest("details")?.setAttribute("open", "");
    invalid[0]?.focus();
  }, [errors]);

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const form = event.currentTarget as HTMLFormElement;
    setBusy(true);
    try {
      location.hash = await send(form, start, attempt, original?.status.id);
    } catch (error) {
      const { message, issues = [] } = error as ApiError;
      setErrors(errorsAtFields(form, message, issues));
      setBusy(false);
    }
  }

  return (
    <FieldErrors.Provider value={errors}>
      <form class="stack" onSubmit={submit}>
        <InstanceFields initial={original?.campaign.instances} />
        <ConfigurationFields algorithms={algorithms} initial={original?.campaign.configurations} />
        <Panel title="Runs">
          <RunFields campaign={original?.campaign} />
        </Panel>
        <Panel title="When">
          <StartFields start={start} priority={original?.status.priority ?? 0} onChange={setStart} />
        </Panel>
        <div class="row">
          <button type="submit" class="primary" disabled={busy}>
            {start === STARTS[0] ? "Start the campaign" : "Schedule the campaign"}
          </button>
          <Problem message={errors[""]} />
        </div>
      </form>
    </FieldErrors.Provider>
  );
}

export function NewCampaignPage(): VNode {
  const live = useLive<FormProps>("/algorithms", 60_000);
  return (
    <>
      <Title text="New campaign" />
      <Loaded live={live}>{({ algorithms }) => <CampaignForm algorithms={algorithms} />}</Loaded>
    </>
  );
}

async function loadClone(id: string): Promise<Required<FormProps>> {
  const [status, { editable }] = await Promise.all([
    call<CampaignStatus>("GET", `/campaigns/${id}`),
    call<{ editable: Omit<Original, "status"> & FormProps }>("GET", `/campaigns/${id}/manifest?editable=true`),
  ]);
  const { algorithms, campaign, notes } = editable;
  const unscheduled = status.schedule ? ["The schedule that started the original is not copied."] : [];
  return { algorithms, original: { status, campaign, notes: [...notes, ...unscheduled] } };
}

export function ClonePage({ id }: { id: string }): VNode {
  // Asked for once: nothing that happens to the original may disturb the form.
  const [live, setLive] = useState<Live<Required<FormProps>>>({});
  useEffect(() => {
    loadClone(id).then(
      (data) => setLive({ data }),
      (error) => setLive({ error }),
    );
  }, [id]);
  return (
    <>
      <Title text="Clone and edit" />
      <Loaded live={live}>
        {({ algorithms, original }) => (
          <>
            <p class="soft">
              A new campaign with the settings of <a href={`#/campaigns/${id}`}>{original.status.name}</a>, which stays
              as it is.
            </p>
            <Notes kind="notice" notes={original.notes} />
            <CampaignForm algorithms={algorithms} original={original} />
          </>
        )}
      </Loaded>
    </>
  );
}
