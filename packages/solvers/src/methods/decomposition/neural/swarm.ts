import type { Control } from "@seriatim/numbers";
import type { Objective } from "./objective.js";

export interface Candidate {
  readonly point: readonly number[];
  readonly value: number;
}

export interface SwarmOptions {
  readonly particles: number;
  readonly steps: number;
  /** Every coordinate stays in [-bound, bound]. */
  readonly bound: number;
  readonly random: () => number;
  readonly control: Control;
}

const ATTRACTION = 2;
const FIRST_INERTIA = 0.9;
const LAST_INERTIA = 0.4;
const TOP_SPEED = 0.5;

export function clip(value: number, bound: number): number {
  return Math.max(-bound, Math.min(bound, value));
}

/** Particle swarm optimisation with linearly falling inertia. The particles start at rest, uniform in [-1, 1]. */
export async function swarmMinimum(objective: Objective, options: SwarmOptions): Promise<Candidate> {
  const { steps, bound, random, control } = options;
  const better = (a: Candidate, b: Candidate): Candidate => (b.value < a.value ? b : a);
  const swarm = Array.from({ length: options.particles }, () => {
    const point = Array.from({ length: objective.dimension }, () => 2 * random() - 1);
    const best: Candidate = { point, value: objective.value(point) };
    return { point, velocity: point.map(() => 0), best };
  });
  let leader = swarm.map(({ best }) => best).reduce(better);
  for (let step = 0; step < steps; step++) {
    const inertia = FIRST_INERTIA + ((LAST_INERTIA - FIRST_INERTIA) * step) / Math.max(1, steps - 1);
    for (const particle of swarm) {
      control.check();
      const { point, best } = particle;
      particle.velocity = particle.velocity.map((speed, i) => {
        const pull = random() * (best.point[i] - point[i]) + random() * (leader.point[i] - point[i]);
        return clip(inertia * speed + ATTRACTION * pull, TOP_SPEED);
      });
      particle.point = point.map((value, i) => clip(value + particle.velocity[i], bound));
      particle.best = better(best, { point: particle.point, value: objective.value(particle.point) });
      leader = better(leader, particle.best);
    }
    await control.breathe();
  }
  return leader;
}
