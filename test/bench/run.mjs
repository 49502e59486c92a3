// Times whole processes side by side and checks that the answers are equal: npm run bench [-- PATTERN]
import { cpus } from "node:os";
import { COMPARISONS, SOLO } from "./cases.mjs";
import { isInstalled, PEERS, time } from "./programs.mjs";

/** Each side runs up to this often, or until it has used this many seconds. */
const REPEATS = { most: 9, seconds: 12 };

const pattern = new RegExp(process.argv[2] ?? "", "i");
const median = (runs, key = "seconds") => runs.map((run) => run[key]).sort((a, b) => a - b)[runs.length >> 1];
const shown = (value) => `${Number(value.toPrecision(value < 10 ? 2 : 3))}`;
const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);

/** Runs the programs in turn, so that a slow spell of the machine falls on all of them. */
function timeInTurn(programs, withMemory) {
  const runs = programs.map(() => []);
  for (let round = 0; round < REPEATS.most; round++) {
    programs.forEach((program, k) => {
      if (runs[k].reduce((sum, { seconds }) => sum + seconds, 0) < REPEATS.seconds)
        runs[k].push(time(program, withMemory));
    });
  }
  return runs;
}

async function checked(name, agree, ours, theirs) {
  if (!agree || (await agree(JSON.parse(ours[0].output), theirs?.[0].output))) return name;
  process.exitCode = 1;
  return `${name}: THE ANSWERS DIFFER`;
}

console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}\n`);
printRow("work", "peer", "ours (s)", "peer (s)", "peer / ours", "target", "met");
printRow(...Array(7).fill("---"));
for (const { name, ours, peer, theirs, target, extraSeconds, agree } of COMPARISONS.filter(({ name, peer }) =>
  pattern.test(`${name} ${peer}`),
)) {
  if (!isInstalled(PEERS[peer])) {
    printRow(name, peer, `missing; on Debian: apt-get install ${PEERS[peer].packages}`, "", "", "", "");
    continue;
  }
  const runs = timeInTurn([ours, theirs]);
  const [own, other] = runs.map((list) => median(list));
  const met = target ? other / own >= target : own - other <= extraSeconds;
  printRow(
    await checked(name, agree, ...runs),
    peer,
    shown(own),
    shown(other),
    shown(other / own),
    target ? shown(target) : `+${extraSeconds} s`,
    met ? "yes" : "no",
  );
}

console.log();
printRow("work", "time (s)", "peak memory (MB)");
printRow(...Array(3).fill("---"));
for (const { name, ours, agree } of SOLO.filter(({ name }) => pattern.test(name))) {
  const [runs] = timeInTurn([ours], true);
  printRow(await checked(name, agree, runs), shown(median(runs)), shown(median(runs, "megabytes")));
}
