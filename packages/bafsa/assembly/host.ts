// What the kernel calls in JavaScript.

/** Reports a new best value. */
export declare function improved(evaluation: f64, value: f64): void;

/** Whether to abandon the iteration. */
export declare function interrupted(): bool;
