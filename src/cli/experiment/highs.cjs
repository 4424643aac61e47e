// Stands in for the `highs` program: solves an LP file, writes its solution file, and logs the nodes and the time.
const fs = require("node:fs");

const [modelFile, optionsFile, solutionFile] = process.argv.slice(1);

require("highs")().then((highs) => {
  const model = highs.createModel({ format: "lp", data: fs.readFileSync(modelFile, "utf8") });
  model.options.set("output_flag", false);
  for (const line of fs.readFileSync(optionsFile, "utf8").trim().split("\n")) {
    const [name, value] = line.split(" = ");
    // The package has one thread, and refuses to be told so.
    if (name !== "threads") model.options.set(name, Number(value));
  }
  model.run();
  fs.writeFileSync(solutionFile, model.exportSolution(false));
  console.log(`Timing ${model.getRunTime()}\nNodes ${model.info.get("mip_node_count")}`);
});
