import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

/** A package imports only from those before it, and only through their index. */
const LAYERS = ["numbers", "symbolic", "series", "bases", "problem", "solvers", "seriatim"];
const FRONT_ENDS = ["cli", "web"];

const DYNAMIC_INDEX = {
  selector: "ImportExpression[source.value=/^@seriatim/]",
  message: "This makes every command load the whole package. Load a file of your own that imports what it needs.",
};

function packageRules(name, allowed) {
  const patterns = [
    {
      regex: `^@seriatim/(?!(${allowed.join("|")})$)`,
      message: `${name} may import only the index of: ${allowed.join(", ") || "no other package"}.`,
    },
    { regex: "^(\\.\\./)+\\w+/src/", message: "Import another package by its name." },
  ];
  if (name !== "cli") patterns.push({ regex: "^node:", message: "Only the command line touches Node." });
  const forbiddenGlobals = [
    ...(name === "cli" ? [] : ["process", "Buffer"]),
    ...(name === "web" ? [] : ["window", "document"]),
  ];
  return {
    files: [`packages/${name}/**/*.ts`],
    ignores: ["**/*.test.ts"],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-syntax": ["error", DYNAMIC_INDEX],
      "no-restricted-globals": ["error", ...forbiddenGlobals],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  };
}

export default typescript.config(
  { ignores: ["dist/", "coverage/"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.jest } },
    rules: { "no-eval": "error", "no-implied-eval": "error", "no-new-func": "error", eqeqeq: "error" },
  },
  LAYERS.map((name, index) => packageRules(name, LAYERS.slice(0, index))),
  FRONT_ENDS.map((name) => packageRules(name, LAYERS)),
);
