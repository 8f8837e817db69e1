// Loaded before a real run of the command. Only functions that have run are compiled, so the cache that the
// launcher reads is taken at the end.
const { writeFileSync } = require('node:fs');
const v8 = require('node:v8');
const vm = require('node:vm');

// A cache made under other flags than those at start-up would be refused.
v8.setFlagsFromString = () => {};

vm.Script = class extends vm.Script {
  constructor(source, options) {
    super(source, options);
    process.on('exit', () => writeFileSync(`${options.filename}.cache`, this.createCachedData()));
  }
};
