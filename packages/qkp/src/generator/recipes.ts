// Campaigns name generated instances by their settings, so no recipe's draws can ever change.
import type { InstanceBuilder } from "../instance/builder.ts";
import type { Draws } from "./draws.ts";
import { type Family, type GeneratorSettings, shareOf } from "./settings.ts";
import { addTeamPairs } from "./team.ts";

/** Fills the builder, and returns the capacity. It reads only the settings that its family takes. */
type Recipe = (builder: InstanceBuilder, draws: Draws, settings: Required<GeneratorSettings>) => number;

const MAX_PROFIT = 100;
const MAX_WEIGHT = 50;
const MAX_TEAM_WEIGHT = 10;

function setWeights(builder: InstanceBuilder, draw: () => number): { weights: number[]; total: number } {
  const weights = Array.from({ length: builder.n }, draw);
  for (const [item, weight] of weights.entries()) builder.setWeight(item, weight);
  return { weights, total: weights.reduce((sum, weight) => sum + weight) };
}

function setEntry(builder: InstanceBuilder, i: number, j: number, profit: number): void {
  if (i === j) builder.setProfit(i, profit);
  else builder.addPair(i, j, profit);
}

export const RECIPES: Record<Family, Recipe> = {
  soutif(builder, draws, { items, density }): number {
    const { weights, total } = setWeights(builder, () => draws.between(1, MAX_WEIGHT));
    const capacity = draws.between(total > MAX_WEIGHT ? MAX_WEIGHT : Math.max(...weights), total - 1);
    draws.entries(items, density, (i, j) => setEntry(builder, i, j, draws.between(1, MAX_PROFIT)));
    return capacity;
  },

  diversity(builder, draws, { items, density, share, highest }): number {
    setWeights(builder, () => 1);
    draws.pairs(items, density, (i, j) => builder.addPair(i, j, draws.between(0, highest)));
    return shareOf(items, share);
  },

  team(builder, draws, { share }): number {
    const { total } = setWeights(builder, () => draws.between(1, MAX_TEAM_WEIGHT));
    addTeamPairs(builder, draws);
    return shareOf(total, share);
  },

  kcluster(builder, draws, { items, density, share }): number {
    setWeights(builder, () => 1);
    draws.pairs(items, density, (i, j) => builder.addPair(i, j, 1));
    return shareOf(items, share);
  },

  clique(builder, draws, { items, density, share }): number {
    setWeights(builder, () => 1);
    const members = draws.sample(shareOf(items, share), items).sort((a, b) => a - b);
    const planted = new Set(members);
    draws.pairs(items, density, (i, j) => {
      if (!(planted.has(i) && planted.has(j))) builder.addPair(i, j, 1);
    });
    for (const [place, i] of members.entries()) for (const j of members.slice(place + 1)) builder.addPair(i, j, 1);
    return members.length;
  },

  correlated(builder, draws, { items, density, share, highest }): number {
    const { weights, total } = setWeights(builder, () => draws.between(Math.ceil(highest / 2), highest));
    for (const [item, weight] of weights.entries()) builder.setProfit(item, weight + Math.floor(highest / 20));
    draws.pairs(items, density, (i, j) => builder.addPair(i, j, Math.floor(Math.sqrt(weights[i] * weights[j]))));
    return shareOf(total, share);
  },

  signed(builder, draws, { items, density, share, highest }): number {
    const { total } = setWeights(builder, () => draws.between(1, MAX_WEIGHT));
    draws.entries(items, density, (i, j) => setEntry(builder, i, j, draws.between(-highest, highest)));
    return shareOf(total, share);
  },
};
