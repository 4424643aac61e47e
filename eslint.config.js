import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target", "test-results"] },
  js.configs.recommended,
  { files: ["www/*.js", "js/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["www/workers/*.js"], languageOptions: { globals: globals.worker } },
  { ignores: ["www/**", "js/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
