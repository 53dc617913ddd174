import { InputError } from "../../errors.ts";
import type { Scanner } from "../text/scanner.ts";
import { JOIN_FILES } from "../unread.ts";

/** What a file is, if it is only a list or only a square of numbers. */
function partOf(scanner: Scanner): string | null {
  if (!scanner.findLine()) return null;
  const width = scanner.countNumbers();
  let height = 0;
  for (; scanner.findLine(); scanner.skipLine(), height++)
    if (width === 0 || scanner.countNumbers() !== width) return null;
  if (width === 1 || height === 1) return width * height === 1 ? "one number" : `a list of ${width * height} numbers`;
  return width === height && width > 2 ? `a matrix of ${width} rows` : null;
}

/** For a file that fits no layout: says so if it looks like one of the files that an instance is split over. */
export function refusePart(scanner: Scanner): void {
  const part = partOf(scanner);
  if (!part) return;
  throw new InputError(
    `it holds only ${part}. If that is a whole instance, name its layout with --format. ` +
      `bafsa does not read an instance split over several files: ${JOIN_FILES}`,
  );
}
