const segmenter = "Segmenter" in Intl ? new Intl.Segmenter() : null;

// For older browsers: flags, and anything with its marks, skin tones, tags and joined emoji.
const CLUSTER =
  /\p{RI}{2}|.(?:[\p{M}\p{Emoji_Modifier}\u{e0020}-\u{e007f}]|\u200d\p{Extended_Pictographic}?)*/gsu;

/** The characters of a text as a reader sees them. */
export function graphemes(text: string): string[] {
  if (!segmenter) return text.match(CLUSTER) ?? [];
  return Array.from(segmenter.segment(text), (each) => each.segment);
}
