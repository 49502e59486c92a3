/** The fewest insertions, deletions, changes and swaps of neighbours that turn one word into the other. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** The choice that a misspelt word most likely stands for, if any is near. */
export function closestWord(misspelt: string, choices: Iterable<string>): string | undefined {
  let best: string | undefined;
  let least = Math.min(3, Math.floor((misspelt.length + 1) / 4)) + 1;
  for (const choice of choices) {
    if (Math.abs(choice.length - misspelt.length) >= least || choice.length > 100) continue;
    const distance = editDistance(misspelt.toLowerCase(), choice.toLowerCase());
    if (distance < least) [best, least] = [choice, distance];
  }
  return best;
}

/** A remedy for a word that is none of the choices. */
export function suggestion(misspelt: string, choices: readonly string[]): string {
  const near = closestWord(misspelt, choices);
  return near ? `Did you mean ${near}?` : `Choose from ${choices.join(", ")}.`;
}
