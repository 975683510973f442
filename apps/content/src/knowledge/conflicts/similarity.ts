const CHARACTERS_READ = 1000;

function trigramsOf(text: string): Set<string> {
  const words =
    text
      .slice(0, CHARACTERS_READ)
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  return new Set(
    words.flatMap((word) =>
      Array.from({ length: word.length + 1 }, (_, at) => `  ${word} `.slice(at, at + 3)),
    ),
  );
}

/** From 0 to 1, in hundredths: the share of trigrams that two texts have in common, as pg_trgm counts them. */
export function similarityOf(one: string, other: string): number {
  const [ours, theirs] = [trigramsOf(one), trigramsOf(other)];
  return Math.round((100 * ours.intersection(theirs).size) / (ours.union(theirs).size || 1)) / 100;
}
