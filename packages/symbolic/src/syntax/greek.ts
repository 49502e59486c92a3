const SMALL =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho - sigma tau upsilon phi chi psi omega";
const CAPITAL = "- - Gamma Delta - - - Theta - - Lambda - - Xi - Pi - - Sigma - Upsilon Phi - Psi Omega";

/** The names that LaTeX has for Greek letters, by letter. The lists follow the order of Unicode. */
export const GREEK_NAMES: ReadonlyMap<string, string> = new Map(
  [SMALL, CAPITAL].flatMap((names, capital) =>
    names
      .split(" ")
      .map((name, i): [string, string] => [String.fromCharCode((capital ? 0x391 : 0x3b1) + i), name])
      .filter(([, name]) => name !== "-"),
  ),
);

const NAMES = new Set(GREEK_NAMES.values());

export function isGreekName(name: string): boolean {
  return NAMES.has(name);
}
