// Dense linear algebra in single precision. Every length is a multiple of eight.
import { Region } from "@bafsa/wasm/assembly";

export function dot(a: Region<f32>, b: Region<f32>, length: i32): f32 {
  let low = f32x4.splat(0);
  let high = low;
  for (let k = 0; k < length; k += 8) {
    low = f32x4.add(low, f32x4.mul(a.vector(k), b.vector(k)));
    high = f32x4.add(high, f32x4.mul(v128.load(a.at(k), 16), v128.load(b.at(k), 16)));
  }
  const sum = f32x4.add(low, high);
  const halves = f32x4.add(sum, f32x4.shuffle(sum, sum, 2, 3, 0, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}

/** target = base + factor × other. The target may be either of them. */
export function combine(target: Region<f32>, base: Region<f32>, factor: f32, other: Region<f32>, length: i32): void {
  const factors = f32x4.splat(factor);
  for (let k = 0; k < length; k += 8) {
    target.setVector(k, f32x4.add(base.vector(k), f32x4.mul(factors, other.vector(k))));
    const high = f32x4.add(v128.load(base.at(k), 16), f32x4.mul(factors, v128.load(other.at(k), 16)));
    v128.store(target.at(k), high, 16);
  }
}

export function scale(target: Region<f32>, factor: f32, length: i32): void {
  const factors = f32x4.splat(factor);
  for (let k = 0; k < length; k += 4) target.setVector(k, f32x4.mul(factors, target.vector(k)));
}

/**
 * Four rows and eight columns of a matrix product, which stay in registers. `left` has rows of `depth` entries, and
 * `right` and `target` have rows of `width`. Most of the kernel's time is spent here.
 */
export function multiplyTile(target: Region<f32>, left: Region<f32>, right: Region<f32>, depth: i32, width: i32): void {
  let a0 = f32x4.splat(0);
  let a1 = a0;
  let b0 = a0;
  let b1 = a0;
  let c0 = a0;
  let c1 = a0;
  let d0 = a0;
  let d1 = a0;
  const leftRow = usize(depth) << 2;
  const rightRow = usize(width) << 2;
  const end = left.at(depth);
  for (let from = left.at(0), across = right.at(0); from < end; from += 4, across += rightRow) {
    const low = v128.load(across);
    const high = v128.load(across, 16);
    const a = v128.load32_splat(from);
    a0 = f32x4.add(a0, f32x4.mul(a, low));
    a1 = f32x4.add(a1, f32x4.mul(a, high));
    const b = v128.load32_splat(from + leftRow);
    b0 = f32x4.add(b0, f32x4.mul(b, low));
    b1 = f32x4.add(b1, f32x4.mul(b, high));
    const c = v128.load32_splat(from + 2 * leftRow);
    c0 = f32x4.add(c0, f32x4.mul(c, low));
    c1 = f32x4.add(c1, f32x4.mul(c, high));
    const d = v128.load32_splat(from + 3 * leftRow);
    d0 = f32x4.add(d0, f32x4.mul(d, low));
    d1 = f32x4.add(d1, f32x4.mul(d, high));
  }
  storeEight(target, a0, a1);
  storeEight(target.from(width), b0, b1);
  storeEight(target.from(2 * width), c0, c1);
  storeEight(target.from(3 * width), d0, d1);
}

function storeEight(target: Region<f32>, low: v128, high: v128): void {
  target.setVector(0, low);
  target.setVector(4, high);
}

/** Copies the lower triangle of a square matrix over the upper one, four by four. */
export function mirror(matrix: Region<f32>, stride: i32): void {
  for (let i = 0; i < stride; i += 4) {
    for (let j = 0; j < i; j += 4) {
      const from = matrix.from(i * stride + j);
      const to = matrix.from(j * stride + i);
      const low = f32x4.shuffle(from.vector(0), from.vector(stride), 0, 4, 1, 5);
      const high = f32x4.shuffle(from.vector(0), from.vector(stride), 2, 6, 3, 7);
      const nextLow = f32x4.shuffle(from.vector(2 * stride), from.vector(3 * stride), 0, 4, 1, 5);
      const nextHigh = f32x4.shuffle(from.vector(2 * stride), from.vector(3 * stride), 2, 6, 3, 7);
      to.setVector(0, f32x4.shuffle(low, nextLow, 0, 1, 4, 5));
      to.setVector(stride, f32x4.shuffle(low, nextLow, 2, 3, 6, 7));
      to.setVector(2 * stride, f32x4.shuffle(high, nextHigh, 0, 1, 4, 5));
      to.setVector(3 * stride, f32x4.shuffle(high, nextHigh, 2, 3, 6, 7));
    }
    for (let a = i + 1; a < i + 4; a++) for (let b = i; b < a; b++) matrix[b * stride + a] = matrix[a * stride + b];
  }
}
