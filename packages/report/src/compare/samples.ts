import {
  type CellResult,
  type Configuration,
  cellAt,
  cellCount,
  type Manifest,
  type PlannedInstance,
  type RunFailure,
  runCount,
  type Target,
} from "@bafsa/campaign";
import { showCount, showNames, showWhole } from "../formats/display.ts";
import { CpuShare } from "../statistics/cpu-share.ts";
import { type Measure, type Measured, measureRun, type Sample, scoreInstance, seeksTarget } from "./scoring.ts";

/** A campaign as comparisons take it. What `readReport` and `runCampaign` give will do. */
export interface ComparedCampaign {
  /** The campaign's instances and configurations. */
  manifest: Manifest;
  /** Gives each recorded run once, in any order. */
  results: () => Iterable<CellResult> | AsyncIterable<CellResult>;
  /** The runs that failed, which rank last. Without this list they count as missing. */
  failures?: RunFailure[];
  /** Tells it from the other campaigns; its name by default. */
  label?: string;
  /** Only the runs numbered up to this are compared, and the notes say so. By default, all are. */
  runLimit?: number;
}

/** One configuration of one campaign. */
export interface ComparedConfiguration extends Configuration {
  /** Its name, after its campaign's label if there are several campaigns. */
  label: string;
  campaign: string;
  cpus: Set<string>;
  cpuShare: CpuShare;
}

export interface InstanceSamples {
  name: string;
  capacity: number;
  /** The number of its profit matrix, from 0. */
  block: number;
  /** Null if no campaign has one for it. */
  target: Target | null;
  /** One for each configuration. */
  samples: Sample[];
}

/** The scored runs of every configuration that has any, on the instances where all of those have some. */
export interface Samples {
  measure: Measure;
  configurations: ComparedConfiguration[];
  instances: InstanceSamples[];
  planned: number;
  /** What was missing, sampled or left out. */
  notes: string[];
}

interface Column {
  configuration: ComparedConfiguration;
  /** By `keyOf` the instance. */
  cells: Map<string, Measured>;
}

/** A name says nothing about which instance it is. */
function keyOf({ hash, capacity }: PlannedInstance): string {
  return `${hash} ${capacity}`;
}

/** Each instance once, with the lowest of its targets: a run that stopped there had no chance to reach a higher one. */
function commonInstances(campaigns: ComparedCampaign[], notes: string[]): Map<string, PlannedInstance> {
  const instances = new Map<string, PlannedInstance>();
  const differing = new Set<string>();
  for (const instance of campaigns.flatMap(({ manifest }) => manifest.instances)) {
    const key = keyOf(instance);
    const first = instances.get(key) ?? instance;
    if (first.target?.value !== instance.target?.value) differing.add(key);
    const lower = (instance.target?.value ?? Infinity) < (first.target?.value ?? Infinity);
    instances.set(key, lower ? { ...first, target: instance.target } : first);
  }
  if (differing.size > 0) {
    const where = `The runs stop at different targets on ${showCount(differing.size, "instance")}`;
    notes.push(`${where}. Effort is compared up to the lowest, and a run that stops early may end on a lower value.`);
  }
  return instances;
}

async function measureCampaign(
  { manifest, results, failures = [], runLimit = Infinity }: ComparedCampaign,
  columns: Column[],
  measure: Measure,
  common: Map<string, PlannedInstance>,
  notes: string[],
): Promise<number> {
  const cells = Array.from({ length: cellCount(manifest) }, (): Measured => ({ amounts: [], reached: [], failed: 0 }));
  const goals = manifest.instances.map((instance) => common.get(keyOf(instance))?.target ?? null);
  const unresolved = new Map(
    failures.filter(({ run }) => run <= runLimit).map((one) => [`${one.cell}:${one.run}`, one]),
  );
  let ended = 0;
  let unsolved = 0;
  for await (const { cell, result } of results()) {
    if (result.run > runLimit) continue;
    const row = Math.floor(cell / columns.length);
    const [amount, reached] = measureRun(measure, result, goals[row], manifest.instances[row].target);
    if (result.noSolution && measure !== "secondsPerEvaluation") {
      cells[cell].failed++;
      unsolved++;
    } else {
      cells[cell].amounts.push(amount);
      cells[cell].reached.push(reached);
    }
    const { cpus, cpuShare } = columns[cell % columns.length].configuration;
    cpus.add(result.host.cpu);
    cpuShare.add(result);
    if (unresolved.size > 0) unresolved.delete(`${cell}:${result.run}`);
    ended++;
  }
  for (const { cell } of unresolved.values()) cells[cell].failed++;
  for (const [cell, measured] of cells.entries()) {
    const own = columns[cell % columns.length].cells;
    const key = keyOf(cellAt(manifest, cell).instance);
    // Copies of an instance have the same seeds, so they are no further evidence.
    if (measured.amounts.length + measured.failed > 0 && !own.has(key)) own.set(key, measured);
  }
  if (unsolved > 0)
    notes.push(
      `In ${manifest.name}, ${showCount(unsolved, "run")} ended with no solution. Such a run counts as failed here.`,
    );
  return ended + unresolved.size;
}

function coverageNotes({ manifest, runLimit = Infinity }: ComparedCampaign, label: string, ended: number): string[] {
  const wanted = cellCount(manifest) * Math.min(runLimit, manifest.runs);
  const copies = manifest.instances.length - new Set(manifest.instances.map(keyOf)).size;
  return [
    runLimit < manifest.runs &&
      `This is a sample of ${label}: runs 1 to ${showWhole(runLimit)} of ${showWhole(manifest.runs)}, of every configuration on every instance. "bafsa compare" uses all runs.`,
    ended < wanted &&
      `This covers ${showWhole(ended)} of the ${showWhole(wanted)} runs planned in ${label}; the rest are missing.`,
    copies > 0 && `Left out as copies of other instances in ${label}: ${showCount(copies, "instance")}.`,
  ].filter((note) => note !== false);
}

/** Reads the campaigns' runs once, and scores them. Instances are matched by content and capacity. */
export async function collectSamples(campaigns: ComparedCampaign[], measure: Measure): Promise<Samples> {
  const notes: string[] = [];
  const targetNotes: string[] = [];
  const common = commonInstances(campaigns, targetNotes);
  const labels = campaigns.map(({ label, manifest }) => label ?? manifest.name);
  let all: Column[] = [];
  for (const [index, campaign] of campaigns.entries()) {
    const label = new Set(labels).size === labels.length ? labels[index] : `${labels[index]} #${index + 1}`;
    const columns = campaign.manifest.configurations.map((each): Column => {
      const named = campaigns.length > 1 ? `${label}: ${each.name}` : each.name;
      return {
        configuration: { ...each, label: named, campaign: label, cpus: new Set(), cpuShare: new CpuShare() },
        cells: new Map(),
      };
    });
    const ended = await measureCampaign(campaign, columns, measure, common, notes);
    notes.push(...coverageNotes(campaign, label, ended));
    all = all.concat(columns);
  }
  const columns = all.filter(({ cells }) => cells.size > 0);
  const empty = all.filter(({ cells }) => cells.size === 0).map(({ configuration }) => configuration.label);
  if (empty.length > 0) notes.push(`Left out, with no run done: ${showNames(empty)}.`);

  const blocks = new Map<string, number>();
  const instances = [...common].flatMap(([key, { name, capacity, hash, hashWithoutRules: matrix = hash, target }]) => {
    const cells = columns.flatMap((column) => column.cells.get(key) ?? []);
    if (cells.length < Math.max(1, columns.length)) return [];
    const block = blocks.get(matrix) ?? blocks.size;
    blocks.set(matrix, block);
    return { name, capacity, block, target, samples: scoreInstance(measure, cells) };
  });
  if (instances.length < common.size) {
    const count = showCount(common.size - instances.length, "instance");
    notes.push(`Left out, because some configuration has no run on them: ${count}.`);
  }
  const untargeted = seeksTarget(measure) ? instances.filter(({ target }) => !target).length : 0;
  if (untargeted > 0)
    targetNotes.push(
      `On ${showCount(untargeted, "instance")} with no target, the best value of any run is taken as the target.`,
    );
  return {
    measure,
    configurations: columns.map(({ configuration }) => configuration),
    instances,
    planned: campaigns.reduce((total, { manifest }) => total + runCount(manifest), 0),
    notes: [...notes, ...targetNotes],
  };
}

/** The instances of each profit matrix. They are not independent, so a test over instances takes them as one. */
export function blocksOf({ instances }: Samples): InstanceSamples[][] {
  const blocks: InstanceSamples[][] = [];
  for (const instance of instances) {
    blocks[instance.block] ??= [];
    blocks[instance.block].push(instance);
  }
  return blocks;
}

/** 1 if a higher score is better, and -1 if a lower one is. */
export function directionOf({ measure }: Samples): 1 | -1 {
  return measure === "value" ? 1 : -1;
}
