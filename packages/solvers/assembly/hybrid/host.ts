// What the kernel calls in JavaScript.

/** Whether to abandon the iteration. */
export declare function interrupted(): bool;
