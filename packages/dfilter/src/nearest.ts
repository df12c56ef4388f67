const MAX_SUGGESTIONS = 3;
const MAX_NAME_LENGTH = 100;

/** The candidates that are the fewest slips of the keyboard away from `name`, if any are near. */
export function nearestNames(name: string, candidates: Iterable<string>): string[] {
  if (name.length > MAX_NAME_LENGTH) return [];
  const typed = name.toLowerCase();
  let best = Math.min(3, Math.ceil(name.length / 4));
  let found: string[] = [];
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) > best) continue;
    const distance = editDistance(typed, candidate.toLowerCase());
    if (distance < best) found = [];
    if (distance <= best) found.push(candidate);
    best = Math.min(best, distance);
  }
  return found.sort().slice(0, MAX_SUGGESTIONS);
}

/** Insertions, deletions, replacements and swaps of neighbours each count one. */
function editDistance(a: string, b: string): number {
  let before: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], before[j - 2] + 1);
    }
    [before, last] = [last, row];
  }
  return last[b.length];
}
