import { reply } from "../support/cli.js";
import { expectDigits } from "../support/digits.js";

// Summed from the solutions' series at 90 digits; the Riccati series by a Pade approximant.
test.each([
  ["fractional Riccati", "caputo(u, 3/4) = 2*u - u^2 + 1; u(0) = 0", "u(1)", "1.8185098257452150034538552863161", 30],
  ["no coarse lattice", "caputo(u, 0.73) = -u + sin(x); u(0) = 1", "u(1)", "0.763852381544002443602718681638198", 30],
  ["a half derivative with a delay", "caputo(u, 1/2) = -u(x - 1); u(x) = 1 for x <= 0", "(2 - u(2))^2*pi", "8", 20],
  [
    "fractional powers after each delay",
    "caputo(u, 0.9) = -u(x - 1); u(x) = 1 for x <= 0",
    "u(2.5)",
    "-0.17114041970787",
    12,
  ],
  [
    "fractional Lane-Emden",
    "caputo(u, 3/2) + 2/x*caputo(u, 1/2) + u = 0; u(0) = 1; u'(0) = 0",
    "u(1)",
    "0.77787552903271827053617",
    20,
  ],
])("%s", (_, problem, at, want, digits) => {
  expectDigits(reply("solve", problem, "--at", at, "--digits", `${digits}`).values?.[at], want, digits);
});
