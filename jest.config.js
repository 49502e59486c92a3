// Files named *.slow.test.ts run only under `npm run test:slow`, or with SLOW=1.
const slow = process.env.SLOW === "1" || process.env.npm_lifecycle_event === "test:slow";

export default {
  roots: ["packages", "test"],
  testMatch: [slow ? "**/*.slow.test.ts" : "**/*.test.ts"],
  testPathIgnorePatterns: slow ? [] : ["\\.slow\\.test\\.ts$"],
  transform: { "\\.(ts|m?js)$": ["@swc/jest", { jsc: { target: "es2022" } }] },
  // The d3 packages come only as ES modules.
  transformIgnorePatterns: ["/node_modules/(?!\\.pnpm/|d3-|internmap)"],
  moduleNameMapper: { "^(\\.{1,2}/.*)\\.js$": "$1", "^@seriatim/(\\w+)$": "<rootDir>/packages/$1/src/index.ts" },
  // Globals reached through the sandbox's proxy are many times slower than these local copies.
  sandboxInjectedGlobals: ["Array", "BigInt", "Infinity", "Map", "Math", "Number", "Object", "Set"],
  testTimeout: 120_000,
  // By default one core is left idle, which on two cores doubles the time.
  maxWorkers: "100%",
};
