#!/usr/bin/env node
// The entry of every Mobula process. Each loads only what it needs.
import { INSTANCE_ARGUMENT } from './supervisor/instance-messages.ts';

/** The bundler puts the build's name in its place. */
declare const BUILD_STAMP: string;

if (process.argv[2] === INSTANCE_ARGUMENT) {
  (await import('./supervisor/instance-process.ts')).runInstance();
} else {
  process.exitCode = await (await import('./program.ts')).run(process.argv, BUILD_STAMP);
}
