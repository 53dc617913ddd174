// Clustered team formation, after Hochbaum, Baumann, Goldschmidt and Zhang (arXiv 2408.12183).
import type { InstanceBuilder } from "../instance/builder.ts";
import type { Draws } from "./draws.ts";

const PROJECTS = 30_000;
const PROFIT_SCALE = 1000;

/** The projects numbered from `start`. */
interface Group {
  start: number;
  size: number;
}

function drawSize(draws: Draws, most: number): number {
  return Math.min(most, 1 + Math.floor(draws.lognormal(4, 1)));
}

function drawGroups(draws: Draws): Group[] {
  const groups: Group[] = [];
  for (let start = 0; start < PROJECTS; ) {
    const size = drawSize(draws, PROJECTS - start);
    groups.push({ start, size });
    start += size;
  }
  return groups;
}

/** One person's projects: from one group, and from outside it only when it is too small. */
function drawProjects(draws: Draws, groups: Group[]): number[] {
  const count = drawSize(draws, PROJECTS);
  const { start, size } = groups[draws.between(0, groups.length - 1)];
  const inside = draws.sample(Math.min(count, size), size).map((place) => start + place);
  const outside = draws.sample(count - inside.length, PROJECTS - size);
  return [...inside, ...outside.map((place) => (place < start ? place : place + size))];
}

/** Gives each two people a profit in proportion to the Jaccard similarity of their projects. */
export function addTeamPairs(builder: InstanceBuilder, draws: Draws): void {
  const groups = drawGroups(draws);
  const projectsOf = Array.from({ length: builder.n }, () => drawProjects(draws, groups));
  const peopleOn = Array.from({ length: PROJECTS }, (): number[] => []);
  for (const [person, projects] of projectsOf.entries()) for (const project of projects) peopleOn[project].push(person);

  const shared = new Int32Array(builder.n);
  for (const [i, projects] of projectsOf.entries()) {
    shared.fill(0);
    for (const project of projects) for (const j of peopleOn[project]) shared[j]++;
    for (let j = i + 1; j < builder.n; j++) {
      if (shared[j] === 0) continue;
      const either = projects.length + projectsOf[j].length - shared[j];
      builder.addPair(i, j, Math.floor((PROFIT_SCALE * shared[j]) / either));
    }
  }
}
