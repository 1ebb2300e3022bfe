import js from "@eslint/js";
import globals from "globals";

// Django's translations.js defines these.
const translation = { gettext: false, ngettext: false, pgettext: false, interpolate: false };

export default [
  js.configs.recommended,
  { files: ["static/**/*.js"], languageOptions: { globals: { ...globals.browser, ...translation } } },
];
