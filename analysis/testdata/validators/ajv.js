// Reads trials as JSON, and prints what each of Ajv's usual set-ups makes of them. No option is set.
const formats = require("ajv-formats");
const classes = { Ajv: require("ajv"), Ajv2020: require("ajv/dist/2020") };
const version = name => `${name} ${require(name + "/package.json").version}`;

const trials = JSON.parse(require("fs").readFileSync(0, "utf8"));
const results = [];
for (const [name, Ajv] of Object.entries(classes)) {
  for (const withFormats of [false, true]) {
    const failures = [];
    const label = `${name} of ${version("ajv")}` + (withFormats ? `, ${version("ajv-formats")}` : "");
    const result = { name: label, failures, logged: 0 };
    console.warn = () => result.logged++;
    for (const trial of trials) {
      const ajv = withFormats ? formats(new Ajv()) : new Ajv();
      for (const [key, values] of Object.entries(trial.values)) {
        try {
          if (!ajv.schemas.export) ajv.addSchema(trial.schema, "export");
          const validate = ajv.getSchema("export#/$defs/" + encodeURIComponent(key));
          failures.push(...values.filter(v => !validate(v)).map(v => `${trial.name} ${key}: ${JSON.stringify(v)}`));
        } catch (error) {
          ajv.removeSchema("export");
          failures.push(...values.map(() => `${trial.name} ${key}: ${error.message}`));
        }
      }
    }
    results.push(result);
  }
}
console.log(JSON.stringify(results));
