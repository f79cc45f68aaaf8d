import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["build*/"] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
      // Users' text must never be parsed as markup.
      "no-restricted-properties": [
        "error",
        { property: "innerHTML" },
        { property: "outerHTML" },
        { property: "insertAdjacentHTML" },
      ],
    },
  },
  {
    files: ["traces/**", "tools/playground/src/**", "tests/**", "bench/**"],
    languageOptions: { globals: globals.browser },
  },
  {
    files: ["library/javascript/**"],
    languageOptions: { globals: globals["shared-node-browser"] },
  },
  {
    files: ["**/node/**", "**/{build,pack,licences}.js", "examples/**", "tests/**", "bench/**"],
    languageOptions: { globals: globals.nodeBuiltin },
  },
];
