import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

const CONSTANT_EXPORTS = {
  selector: "ExportNamedDeclaration > VariableDeclaration[kind!='const']",
  message: "The command's bundle copies each export once, so it must be constant.",
};

// A flag, but not a CSS variable; or one of the command's verbs. A step's examples are for its help.
const FLAG = String.raw`/(^|\s|(?<!var)[(])--[a-z]|(^|[\s(\x60])grib (?!command)[a-z]/`;
const NO_FLAGS = {
  selector: `:matches(Literal[value=${FLAG}], TemplateElement[value.raw=${FLAG}]):not([key.name="examples"] *)`,
  message: "Only the command knows flags. Name the option with `option` from @grib/errors.",
};

const MESSAGE = "MemberExpression[property.name=/^(reason|message)$/]";
const NO_MATCHED_MESSAGES = {
  selector: [
    `MemberExpression[property.name=/^(includes|startsWith|endsWith|match)$/] > ${MESSAGE}`,
    `CallExpression[callee.property.name=/^(test|exec)$/] > ${MESSAGE}`,
  ].join(", "),
  message: "The words of a message may change. Branch on its `code` or its `options`.",
};

export default defineConfig(
  {
    ignores: [
      "**/dist",
      "**/generated",
      "**/.turbo",
      "demo-output",
      "api-reference",
      "packages/*/assembly",
    ],
  },
  js.configs.recommended,
  tseslint.configs.recommendedTypeChecked,
  {
    languageOptions: {
      globals: globals.node,
      // One program for the whole workspace: one for each package would need over 4 GB.
      parserOptions: { project: "./tsconfig.json", tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/no-non-null-assertion": "error",
      "@typescript-eslint/switch-exhaustiveness-check": [
        "error",
        { considerDefaultExhaustiveForUnions: true },
      ],
      "@typescript-eslint/no-unused-vars": [
        "error",
        { argsIgnorePattern: "^_", ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ["packages/*/src/**"],
    rules: {
      // Libraries do not print.
      "no-console": "error",
      "no-restricted-syntax": ["error", CONSTANT_EXPORTS],
    },
  },
  {
    files: ["packages/cli/src/**"],
    ignores: ["**/*.test.ts", "**/*.fixture.ts"],
    rules: { "no-restricted-syntax": ["error", CONSTANT_EXPORTS, NO_MATCHED_MESSAGES] },
  },
  {
    files: ["packages/*/src/**"],
    ignores: ["packages/cli/**", "**/*-examples.ts", "**/*.test.ts", "**/*.fixture.ts"],
    rules: { "no-restricted-syntax": ["error", CONSTANT_EXPORTS, NO_FLAGS, NO_MATCHED_MESSAGES] },
  },
  {
    files: ["**/*.test.ts", "**/*.fixture.ts", "**/*.js", "**/*.mjs"],
    extends: [tseslint.configs.disableTypeChecked],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "off" },
  },
);
