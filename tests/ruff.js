// Usage: node ruff.js FILE...
//
// Checks Python files with ruff. Debian does not package it, and its build for npm is a library
// without a command.
const fs = require('fs');
const {PositionEncoding, Workspace} = require('@astral-sh/ruff-wasm-nodejs');

const settings = {
  'line-length' : 100,
  'lint' : {'select' : [ 'ANN', 'B', 'E', 'F', 'I', 'UP', 'W' ]},
};
const ruff = new Workspace(settings, PositionEncoding.Utf32);

for (const file of process.argv.slice(2)) {
  for (const finding of ruff.check(fs.readFileSync(file, 'utf8'))) {
    const {row, column} = finding.start_location;
    console.error(`${file}:${row}:${column}: ${finding.code} ${finding.message}`);
    process.exitCode = 1;
  }
}
