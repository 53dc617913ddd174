import { createHash } from "node:crypto";

/** The first 48 bits of the text's SHA-256. */
export function seedOf(text: string): number {
  return createHash("sha256").update(text).digest().readUIntBE(0, 6);
}

/** sfc32, uniform in [0, 1). Its state is a hash of the label, so that nearby seeds give unrelated streams. */
export function uniformSource(label: string): () => number {
  const digest = createHash("sha256").update(label).digest();
  const state = Int32Array.from([0, 4, 8, 12], (at) => digest.readInt32LE(at));
  return () => {
    const result = state[0] + state[1] + state[3]++;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return (result >>> 0) / 2 ** 32;
  };
}

/** A standard normal draw, made from two uniform ones by Box and Muller's method. */
export function normalDraw(uniform: () => number): number {
  return Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
}
