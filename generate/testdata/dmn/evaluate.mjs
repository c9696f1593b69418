// Evaluates a DMN file's "decision" on each deal from standard input, with a third party's engine.
import { readFileSync } from "node:fs";
import { Context, Definition, Environment } from "dmn-elements";
import { DmnModdle } from "dmn-moddle";

const { rootElement, warnings } = await new DmnModdle().fromXML(readFileSync(process.argv[2], "utf8"));
if (warnings.length > 0) throw new Error(warnings.map((warning) => warning.message).join("\n"));
const definition = new Definition(new Context(rootElement, new Environment()));
for (const line of readFileSync(0, "utf8").split("\n")) {
  console.log(JSON.stringify(await definition.evaluate("decision", { deal: JSON.parse(line) })));
}
