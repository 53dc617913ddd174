import type { CellResult, Configuration, Manifest } from "@bafsa/campaign";
import { InputError } from "@bafsa/qkp";
import type { Comparison, Metric } from "../../compare/schema.ts";
import { showCount } from "../../formats/display.ts";
import { distinctLabels, shortLabels } from "../../formats/labels.ts";
import { withoutFolders } from "../../formats/published/paths.ts";
import type { SampleChoice } from "../../statistics/sample.ts";
import type { SummaryRow } from "../../statistics/summary.ts";

/** These campaigns have nothing to show in a figure of this kind. */
export class NoFigureError extends InputError {}

/** One campaign, wherever it is stored. */
export interface FigureSource {
  manifest: Manifest;
  /** Distinct among the sources. */
  label: string;
  /** Undefined for the cells of an instance that is not to be shown. */
  row: (cell: number) => SummaryRow | undefined;
  read: (choice: SampleChoice) => Promise<CellResult[]>;
}

/** One configuration of one campaign. */
export interface Entry {
  /** As the comparison names it. */
  name: string;
  label: string;
  configuration: Configuration;
  source: number;
  column: number;
}

/** An instance at one capacity that every campaign has. */
export interface SharedInstance {
  label: string;
  /** Its profit matrix. */
  hash: string;
  /** Its number in each campaign. */
  places: number[];
  /** What gaps and hits are measured to: the lowest target, or else the best value that any run found. */
  target: number;
  tolerance: number;
  targetIs: "shared" | "lowest" | "assumed";
}

/** What figures are drawn from. */
export interface Study {
  sources: FigureSource[];
  entries: Entry[];
  instances: SharedInstance[];
  /** The comparison of all the configurations. */
  compare: (metric: Metric) => Promise<Comparison>;
  /** The most runs that one figure reads. */
  mostRuns: number;
  notes: string[];
}

export function entriesOf(
  sources: Pick<FigureSource, "manifest" | "label">[],
  own: Record<string, string> = {},
): Entry[] {
  const names = [...new Set(sources.flatMap(({ manifest }) => manifest.configurations.map(({ name }) => name)))];
  const short = new Map(shortLabels(names).map((label, index) => [names[index], label]));
  const given = new Map(Object.entries(own));
  const entries = sources.flatMap(({ manifest, label: campaign }, source) =>
    manifest.configurations.map((configuration, column): Entry => {
      const inCampaign = (text: string): string => (sources.length > 1 ? `${campaign}: ${text}` : text);
      const name = inCampaign(configuration.name);
      const brief = short.get(configuration.name) ?? configuration.name;
      const ownPart = given.get(configuration.name) ?? given.get(brief);
      const usual = sources.length > 1 && names.length === 1 && !ownPart ? campaign : inCampaign(ownPart ?? brief);
      return { name, label: given.get(name) ?? given.get(usual) ?? usual, configuration, source, column };
    }),
  );
  const labels = distinctLabels(entries.map(({ label }) => label));
  return entries.map((entry, index) => ({ ...entry, label: labels[index] }));
}

export function cellOf({ sources }: Study, { source, column }: Entry, { places }: SharedInstance): number {
  return places[source] * sources[source].manifest.configurations.length + column;
}

export function rowOf(study: Study, entry: Entry, instance: SharedInstance): SummaryRow {
  return study.sources[entry.source].row(cellOf(study, entry, instance)) as SummaryRow;
}

function sharedInstance(sources: FigureSource[], places: number[], label: string): SharedInstance {
  const planned = sources.map(({ manifest }, source) => manifest.instances[places[source]]);
  const targets = planned.flatMap(({ target }) => target ?? []).sort((a, b) => a.value - b.value);
  const common = { label, hash: planned[0].hashWithoutRules ?? planned[0].hash, places };
  if (targets.length > 0) {
    const [{ value, tolerance }] = targets;
    const shared = planned.every(({ target }) => target?.value === value);
    return { ...common, target: value, tolerance, targetIs: shared ? "shared" : "lowest" };
  }
  let best = -Infinity;
  for (const [source, { manifest, row }] of sources.entries()) {
    const columns = manifest.configurations.length;
    for (let column = 0; column < columns; column++) {
      best = Math.max(best, row(places[source] * columns + column)?.f_max ?? -Infinity);
    }
  }
  return { ...common, target: best, tolerance: 0, targetIs: "assumed" };
}

/** Instances are matched by content and capacity. A copy of one has the same seeds, so it is no further evidence. */
export function studyOf(
  sources: FigureSource[],
  compare: Study["compare"],
  mostRuns: number,
  labels?: Record<string, string>,
): Study {
  let copies = 0;
  const placesByKey = sources.map(({ manifest, row }) => {
    const places = new Map<string, number>();
    for (const [place, { hash, capacity }] of manifest.instances.entries()) {
      if (!row(place * manifest.configurations.length)) continue;
      if (places.has(`${hash} ${capacity}`)) copies++;
      else places.set(`${hash} ${capacity}`, place);
    }
    return places;
  });
  const keys = [...new Set(placesByKey.flatMap((places) => [...places.keys()]))];
  const shared = keys
    .map((key) => placesByKey.flatMap((places) => places.get(key) ?? []))
    .filter((places) => places.length === sources.length);
  if (shared.length === 0) throw new NoFigureError("the campaigns have no instance in common, by content and capacity");
  const planned = shared.map(([place]) => sources[0].manifest.instances[place]);
  const namesRepeat = new Set(planned.map(({ name }) => name)).size < planned.length;
  const instances = planned.map(({ name, capacity }, index) =>
    sharedInstance(sources, shared[index], withoutFolders(namesRepeat ? `${name} at ${capacity}` : name)),
  );
  const notes = [
    keys.length > shared.length &&
      `Left out: ${showCount(keys.length - shared.length, "instance")} that some campaign lacks.`,
    copies > 0 && `Left out: ${showCount(copies, "repeated instance")}.`,
  ].filter((note) => note !== false);
  return { sources, entries: entriesOf(sources, labels), instances, compare, mostRuns, notes };
}

/** An evaluation is each algorithm's own unit. */
export function mixesAlgorithms(entries: Entry[]): boolean {
  return entries.some(({ configuration }) => configuration.algorithm !== entries[0].configuration.algorithm);
}
