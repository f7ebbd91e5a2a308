import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "pkg", "target", "fuzz"] },
  js.configs.recommended,
  { files: ["www/**"], languageOptions: { globals: globals.browser } },
  // These run in Node and pass functions to the browser.
  { files: ["tests/**", "scripts/**", "benches/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
