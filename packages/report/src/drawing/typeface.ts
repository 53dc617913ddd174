/** Measures text as it will be written. */
export type Measure = (text: string, size: number, bold?: boolean) => number;

/** Widths in ems, rounded up from the widest of the fonts that an SVG names. */
const WIDTHS: [RegExp, number][] = [
  [/^[ ijl.,:;'|I]/, 0.31],
  [/^[ftr()[\]/\\!-]/, 0.38],
  [/^[mwMW%@…]/, 0.98],
  [/^[a-z\d_]/, 0.58],
  [/^[ -~]/, 0.78],
  [/^[жмфшщыюæœ]/, 0.88],
  [/^\p{Ll}/u, 0.66],
];
const WIDEST = 1.05;
const EMOJI_WIDTH = 1.35;

/** Made when first needed, since that would slow the start of every command. */
let graphemes: Intl.Segmenter | undefined;

function lettersOf(text: string): string[] {
  if (/^[ -~]*$/.test(text)) return [...text];
  graphemes ??= new Intl.Segmenter("en");
  return Array.from(graphemes.segment(text), ({ segment }) => segment);
}

/** An SVG is shown in the reader's fonts, so its text can only be estimated. The estimate errs on the wide side. */
export const estimateWidth: Measure = (text, size, bold) => {
  let ems = 0;
  for (const letter of lettersOf(text)) {
    ems += WIDTHS.find(([pattern]) => pattern.test(letter))?.[1] ?? (/\p{Emoji}/u.test(letter) ? EMOJI_WIDTH : WIDEST);
  }
  return ems * size * (bold ? 1.12 : 1);
};

/** Breaks text into lines that fit: at spaces, and inside a word only if it is too long for a line. */
export function wrap(text: string, width: number, size: number, measure: Measure): string[] {
  const fits = (line: string): boolean => measure(line, size) <= width + 1e-6;
  const lines = [""];
  const append = (piece: string, joint: string): void => {
    const last = lines[lines.length - 1];
    if (last === "") lines[lines.length - 1] = piece;
    else if (fits(last + joint + piece)) lines[lines.length - 1] = last + joint + piece;
    else lines.push(piece);
  };
  for (const word of text.split(" ")) {
    const parts = fits(word) ? [word] : word.split(/(?<=[_=/-])/);
    const pieces = parts.flatMap((part) => (fits(part) ? [part] : lettersOf(part)));
    for (const [index, piece] of pieces.entries()) append(piece, index === 0 ? " " : "");
  }
  return lines;
}
