/** Thrown for bad input. The message names the cause, and can be shown to a user as it is. */
export class InputError extends Error {
  /** Always "InputError", in subclasses too. */
  override readonly name = "InputError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs `work`, and puts `place` before the message of an InputError that it throws. */
export function placed<Result>(place: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
  }
}
