import { SeriatimError } from "@seriatim/numbers";
import { closestWord, quoted } from "@seriatim/symbolic";

export interface GalleryEntry {
  readonly name: string;
  readonly kind: string;
  readonly title: string;
  /** The whole problem as inline text. */
  readonly text: string;
}

type Row = readonly [name: string, title: string, text: string];

// prettier-ignore
const PROBLEMS: Readonly<Record<string, readonly Row[]>> = {
  "initial value": [
    ["lane-emden", "Lane-Emden equation of index m",
      "u'' + 2/x*u' + u^m = 0; u(0) = 1; u'(0) = 0; m = 3"],
    ["emden-chandrasekhar", "Emden-Chandrasekhar equation of a self-gravitating isothermal gas",
      "u'' + 2/x*u' = exp(-u); u(0) = 0; u'(0) = 0; 0 < x < 10"],
    ["white-dwarf", "Chandrasekhar's white dwarf equation",
      "u'' + 2/x*u' + (u^2 - C)^(3/2) = 0; u(0) = 1; u'(0) = 0; C = 1/5; 0 < x < 2"],
    ["pendulum", "Pendulum released from rest at the angle a",
      "theta'' + sin(theta) = 0; theta(0) = a; theta'(0) = 0; a = 1; 0 < t < 10"],
    ["duffing", "Undamped Duffing oscillator",
      "u'' + u + g*u^3 = 0; u(0) = 1; u'(0) = 0; g = 3; 0 < t < 7"],
    ["van-der-pol", "Van der Pol oscillator",
      "u'' - mu*(1 - u^2)*u' + u = 0; u(0) = 2; u'(0) = 0; mu = 1; 0 < t < 10"],
    ["lorenz", "Lorenz system",
      "x' = sigma*(y - x); y' = x*(rho - z) - y; z' = x*y - beta*z; x(0) = 1; y(0) = 1; z(0) = 1; sigma = 10; rho = 28; beta = 8/3; 0 < t < 10"],
    ["lotka-volterra", "Predator and prey",
      "u' = u*(a - v); v' = v*(u - 1); u(0) = 2; v(0) = 1; a = 2; 0 < t < 10"],
    ["bessel", "Bessel's equation of order zero",
      "x*u'' + u' + x*u = 0; u(0) = 1; u'(0) = 0; 0 < x < 10"],
    ["painleve-1", "First Painlevé equation with zero data",
      "u'' = 6*u^2 + x; u(0) = 0; u'(0) = 0; 0 < x < 2"],
  ],
  "boundary value": [
    ["isothermal-sphere", "Isothermal gas sphere",
      "u'' + 2/x*u' = -u^5; u'(0) = 0; u(1) = sqrt(3)/2; guess u = 1"],
    ["thermal-explosion", "Thermal explosion in a cylinder",
      "u'' + 1/x*u' = -exp(u); u'(0) = 0; u(1) = 0; guess u = 0"],
    ["human-head", "Heat sources in the human head",
      "u'' + 2/x*u' = -exp(-u); u'(0) = 0; a*u(1) + u'(1) = 0; a = 1"],
    ["oxygen-diffusion", "Oxygen diffusion in a cell with Michaelis-Menten uptake",
      "u'' + alpha/x*u' = delta*u/(u + mu); u'(0) = 0; 5*u(1) + u'(1) = 5; alpha = 2; delta = 0.76129; mu = 0.03119"],
    ["membrane-cap", "Radial stress in a shallow membrane cap",
      "u'' + 3/x*u' = 1/2 - 1/(8*u^2); u'(0) = 0; u(1) = 1"],
    ["thomas-fermi-ion", "Thomas-Fermi equation on the unit interval",
      "u'' = u^(3/2)/sqrt(x); u(0) = 1; u(1) = 0"],
    ["bratu", "Bratu's problem",
      "u'' + lambda*exp(u) = 0; u(0) = 0; u(1) = 0; lambda = 1; guess u = 0"],
    ["troesch", "Troesch's problem of a confined plasma",
      "u'' = mu*sinh(mu*u); u(0) = 0; u(1) = 1; mu = 5"],
    ["boundary-layer", "Reaction-diffusion boundary layer",
      "-eps*u'' + u = x; u(0) = 1; u(1) = 1; eps = 1/128"],
  ],
  "half line": [
    ["thomas-fermi", "Thomas-Fermi equation of the neutral atom",
      "u'' = u^(3/2)/sqrt(x); u(0) = 1; u(inf) = 0"],
    ["blasius", "Blasius boundary layer (a = 1/2 gives the other usual scaling)",
      "u''' + a*u*u'' = 0; u(0) = 0; u'(0) = 0; u'(inf) = 1; a = 1"],
    ["falkner-skan", "Falkner-Skan flow past a wedge",
      "u''' + u*u'' + beta*(1 - u'^2) = 0; u(0) = 0; u'(0) = 0; u'(inf) = 1; beta = 1/2"],
    ["kidder", "Kidder's unsteady flow of gas through a porous medium",
      "u'' + 2*x*u'/sqrt(1 - alpha*u) = 0; u(0) = 1; u(inf) = 0; alpha = 1/2"],
  ],
  "eigenvalue": [
    ["mathieu", "An odd Mathieu function and its characteristic value a",
      "u'' + (a - 2*q*cos(2*x))*u = 0; a' = 0; u(0) = 0; u'(0) = 1; u(pi) = 0; q = 1; guess u = sin(x); guess a = 0"],
  ],
  "differential-algebraic": [
    ["circular-track", "Particle on a circular track (index 3)",
      "u1'' = 2*u2 - 2*u2^3 - u1*v; u2'' = 2*u1 - 2*u1^3 - u2*v; u1^2 + u2^2 = 1; u1(0) = 1; u1'(0) = 0; u2(0) = 0; u2'(0) = 1; 0 < t < 1"],
    ["cartesian-pendulum", "Pendulum in Cartesian coordinates (index 3)",
      "x'' = -lambda*x; y'' = -lambda*y - g; x^2 + y^2 = 1; x(0) = 1; x'(0) = 0; y(0) = 0; y'(0) = 0; g = 1; 0 < t < 5"],
  ],
  "delay or fractional": [
    ["pantograph", "Pantograph equation",
      "u' = -u + u(x/2)/2; u(0) = 1; 0 < x < 1"],
    ["fractional-relaxation", "Relaxation with a Caputo derivative of order alpha",
      "caputo(u, alpha) + u = 0; u(0) = 1; alpha = 1/2; 0 < t < 1"],
  ],
  "partial": [
    ["long-wave", "Dispersive long-wave system with kink data",
      "u_t + v_x + u*u_x = 0; v_t + (u*v)_x + u_x + u_xxx = 0; u(0, x) = 2 + 2*tanh(x); v(0, x) = -1 + 2*sech(x)^2; 0 < t < 1/10"],
    ["kdv", "Korteweg-de Vries equation with solitary-wave data",
      "u_t + 6*u*u_x + u_xxx = 0; u(0, x) = 2*sech(x)^2; 0 < t < 1/10"],
    ["burgers", "Burgers' equation with a travelling front",
      "u_t + u*u_x = u_xx; u(0, x) = 1 - tanh(x/2); 0 < t < 1"],
    ["fisher", "Fisher's equation with a travelling front",
      "u_t = u_xx + 6*u*(1 - u); u(0, x) = 1/(1 + exp(x))^2; 0 < t < 1/5"],
  ],
};

/** The problems that can be asked for by name. */
export function gallery(): GalleryEntry[] {
  return Object.entries(PROBLEMS).flatMap(([kind, rows]) =>
    rows.map(([name, title, text]) => ({ name, kind, title, text })),
  );
}

/** Case does not matter, nor does the sign between the words. */
export function galleryEntry(written: string): GalleryEntry {
  const name = written.trim().toLowerCase().replace(/[ _–]/g, "-");
  const entries = gallery();
  const entry = entries.find((one) => one.name === name);
  if (entry) return entry;
  const names = entries.map((one) => one.name);
  const near = closestWord(name, names) ?? names.find((one) => name.length > 3 && one.includes(name));
  throw new SeriatimError(
    "unknown-name",
    `${quoted(written.trim())} is neither an equation nor a problem in the gallery.`,
    near ? `Did you mean ${near}?` : 'Put an equation in quotes, or run "seriatim examples" for the names.',
  );
}
