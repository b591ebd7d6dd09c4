// The entry of dist/task-tools.js, which a sandbox runs as `node task-tools.js TOOL ARGS`.
//
// A task may start a tool for each of thousands of inputs, so nothing in this folder imports the
// rest of Mobula: the libraries would take longer to load than most tools take to run.
import { standardStreams } from './local/streams.ts';
import { runTool } from './run.ts';

const [name = '', ...args] = process.argv.slice(2);

// Should the event loop run dry while a tool still waits, that is no success.
process.exitCode = 1;
// Every write has been awaited by then. What may remain is an input that nobody will finish reading.
void runTool(name, args, { env: process.env, ...standardStreams() }).then((status) =>
  process.exit(status),
);
