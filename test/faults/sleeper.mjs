// An algorithm whose runs take 50 ms and no processor time.
export default {
  name: "sleeper",
  version: 1,
  search() {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
    const effort = { iterations: 1, evaluations: 1, seconds: 0.05 };
    return {
      items: [],
      value: 0,
      ...effort,
      trace: [[1, 0, 0]],
      upperBound: null,
      optimal: false,
      stoppedBy: "finished",
    };
  },
};
