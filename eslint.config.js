import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/bin/", "**/obj/"] },
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, Plotly: "readonly" } },
    rules: {
      "eqeqeq": "error",
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "A user's text must stay text: build elements with dom.js.",
        })),
      ],
      "no-restricted-syntax": [
        "error",
        {
          selector: [
            "ImportDefaultSpecifier", "ImportNamespaceSpecifier",
            "ExportDefaultDeclaration", "ExportAllDeclaration", "ExportSpecifier",
          ].join(","),
          message: "Assets.Bundle understands only named imports, and export before a declaration.",
        },
      ],
    },
  },
];
