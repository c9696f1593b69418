// Evaluates a DMN file's "decision" on each deal from standard input, with a third party's engine.
import { readFileSync } from "node:fs";
import { Context, Definition, Environment } from "dmn-elements";
import { DmnModdle } from "dmn-moddle";
import { parser } from "lezer-feel";

// The engine parses every expression anew for each deal, which is most of its time. Keep the trees.
const trees = new Map();
const configure = parser.configure.bind(parser);
parser.configure = (options) => ({
  parse(text) {
    const key = options.top + text;
    if (!trees.has(key)) trees.set(key, configure(options).parse(text));
    return trees.get(key);
  },
});

const { rootElement, warnings } = await new DmnModdle().fromXML(readFileSync(process.argv[2], "utf8"));
if (warnings.length > 0) throw new Error(warnings.map((warning) => warning.message).join("\n"));
const definition = new Definition(new Context(rootElement, new Environment()));
for (const line of readFileSync(0, "utf8").split("\n")) {
  console.log(JSON.stringify(await definition.evaluate("decision", { deal: JSON.parse(line) })));
}
