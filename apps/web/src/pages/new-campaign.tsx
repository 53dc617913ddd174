import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { ApiError, call, query } from "../api.ts";
import { Loaded, Panel, Problem, Title } from "../components/basics.tsx";
import { type AlgorithmEntry, ConfigurationFields } from "../form/configurations.tsx";
import { Field, FieldErrors } from "../form/field.tsx";
import { InstanceFields } from "../form/instances.tsx";
import { errorsAtFields, requestOf } from "../form/request.ts";
import { useLive } from "../live.ts";

const STARTS = ["now", "once, later", "again and again"] as const;

function StartFields({ start, onChange }: { start: string; onChange(start: string): void }): VNode {
  return (
    <div class="fields">
      <Field label="Start" choices={STARTS} onChange={onChange} />
      <Field name="priority" label="Priority" initial={0} hint="Higher is served first" />
      {start === STARTS[1] && <Field name="schedule.at" label="At" initial="22:00" hint="Or 2030-01-31T22:00" />}
      {start === STARTS[2] && (
        <Field name="schedule.cron" label="Cron" initial="0 22 * * *" hint="Minute, hour, day, month, weekday" />
      )}
      {start === STARTS[2] && <Field name="schedule.seeds" label="Seeds" choices={["repeat", "advance"]} />}
      {start !== STARTS[0] && (
        <>
          <Field
            name="schedule.timeZone"
            label="Time zone"
            initial={Intl.DateTimeFormat().resolvedOptions().timeZone}
          />
          <Field name="schedule.window.from" label="Window from" hint="Optional, such as 22:00" />
          <Field name="schedule.window.to" label="Window to" hint="It pauses then, such as 07:00" />
        </>
      )}
    </div>
  );
}

/** Gives the link to what it made. */
async function send(form: HTMLFormElement, start: string, attempt: string): Promise<string> {
  if (form.querySelector("[data-unready]"))
    throw new ApiError(0, "Wait for the uploads, and remove any file that was refused.");
  const { schedule, priority, ...campaign } = requestOf(form);
  if (start !== STARTS[0]) {
    return `#/schedules/${(await call<{ id: string }>("POST", "/schedules", { ...(schedule as object), priority, campaign })).id}`;
  }
  const path = `/campaigns${query({ priority: priority as string })}`;
  return `#/campaigns/${(await call<{ id: string }>("POST", path, campaign, { "Idempotency-Key": attempt })).id}`;
}

export function NewCampaignPage(): VNode {
  const algorithms = useLive<{ algorithms: AlgorithmEntry[] }>("/algorithms", 60_000);
  // One key for the form's life, so that sending it again after a lost answer makes no second campaign.
  const [attempt] = useState(() => crypto.getRandomValues(new Uint32Array(4)).join("-"));
  const [start, setStart] = useState<string>(STARTS[0]);
  const [errors, setErrors] = useState<Record<string, string>>({});
  const [busy, setBusy] = useState(false);
  useEffect(() => {
    if (Object.keys(errors).length > 0) document.querySelector<HTMLElement>("[aria-invalid=true]")?.focus();
  }, [errors]);

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const form = event.currentTarget as HTMLFormElement;
    setBusy(true);
    try {
      location.hash = await send(form, start, attempt);
    } catch (error) {
      const { message, issues = [] } = error as ApiError;
      setErrors(errorsAtFields(form, message, issues));
      setBusy(false);
    }
  }

  return (
    <FieldErrors.Provider value={errors}>
      <Title text="New campaign" />
      <form class="stack" onSubmit={submit}>
        <InstanceFields />
        <Loaded live={algorithms}>{(data) => <ConfigurationFields algorithms={data.algorithms} />}</Loaded>
        <Panel title="Runs">
          <div class="fields">
            <Field name="name" label="Campaign name" initial="campaign" />
            <Field name="runs" label="Runs" initial={30} hint="For each configuration and instance" />
            <Field name="seed" label="Seed" initial={1} />
            <Field name="target" label="Target" initial="known" hint="known, proved, none or a number" />
            <Field name="timeLimit" label="Time limit" hint="Optional, such as 1.5s" />
            <Field name="maxIterations" label="Iteration limit" hint="Optional" />
          </div>
        </Panel>
        <Panel title="When">
          <StartFields start={start} onChange={setStart} />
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
