// Evaluates a DMN file's "decision" on each deal from standard input, with a third party's engine.
import { readFileSync } from "node:fs";
import { Context, Definition, Environment } from "dmn-elements";
import { DmnModdle } from "dmn-moddle";

const { rootElement, warnings } = await new DmnModdle().fromXML(readFileSync(process.argv[2], "utf8"));
if (warnings.length > 0) throw new Error(warnings.map((warning) => warning.message).join("\n"));

// The engine parses a table's every entry anew for each deal. An entry sees only its column's value, so remember the outcome.
const { expressions } = new Environment();
const outcomes = new Map();
const remembering = {
  resolveExpression: (expression, context) => expressions.resolveExpression(expression, context),
  unaryTest(test, context) {
    const key = JSON.stringify([test, context["?"]]);
    if (!outcomes.has(key)) outcomes.set(key, expressions.unaryTest(test, context));
    return outcomes.get(key);
  },
};
const definition = new Definition(new Context(rootElement, new Environment({ expressions: remembering })));
for (const line of readFileSync(0, "utf8").split("\n")) {
  console.log(JSON.stringify(await definition.evaluate("decision", { deal: JSON.parse(line) })));
}
