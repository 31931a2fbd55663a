// The report's scripts share one scope in the page, so .ci/run checks them joined into one.
const rules = [
  "no-undef", "no-unused-vars", "no-redeclare", "no-const-assign", "no-dupe-keys", "no-unreachable",
  "no-unsafe-optional-chaining", "no-eval", "no-implied-eval", "no-var", "prefer-const",
];
const browser = ["document", "Node", "addEventListener", "XMLSerializer", "echarts"];

export default [{
  languageOptions: { ecmaVersion: 2022, sourceType: "module", globals: Object.fromEntries(browser.map(name => [name, "readonly"])) },
  rules: {
    ...Object.fromEntries(rules.map(rule => [rule, "error"])),
    eqeqeq: ["error", "smart"],
    // Text from users only ever becomes a text node.
    "no-restricted-properties": ["error", ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map(property => ({ property }))],
  },
}];
