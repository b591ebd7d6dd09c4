// Bundles the `mobula` command and the package's entry into dist/. Each service is a chunk of its
// own, so a process loads only the code that it runs. The console builds itself, into dist/console.
import { build } from 'esbuild';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import '../../services/console/build.js';
import { stampOf } from './stamp.js';

export const root = join(import.meta.dirname, '../..');
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: { mobula: 'services/cli/src/main.ts', index: 'services/cli/src/index.ts' },
  // Chunks are named by their content and old ones stay, so a running cluster survives a rebuild.
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  platform: 'node',
  target: 'node20.19',
  format: 'esm',
  // The root package's dependencies are the ones that carry binaries. bunyan does without the rest.
  external: [...Object.keys(manifest.dependencies), 'dtrace-provider', 'mv', 'source-map-support'],
  // Bundled CommonJS packages still require Node's own modules.
  banner: {
    js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);",
  },
  // Only main.ts names it, so that it changes no chunk.
  define: { BUILD_STAMP: JSON.stringify(stampOf(root, manifest.name)) },
  // Every process parses its code and keeps the text. Names stay, for stack traces.
  minifyWhitespace: true,
  lineLimit: 120,
  metafile: true,
  logLevel: 'warning',
});
chmodSync(join(root, manifest.bin.mobula), 0o755);

// The commands of a job's tasks are one file, which is mounted alone in a sandbox. With no
// package.json beside it Node takes it for CommonJS, and in dist/ for a module, so it must be both.
const taskTools = await build({
  absWorkingDir: root,
  entryPoints: { 'task-tools': 'services/runner/src/tools/main.ts' },
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  format: 'cjs',
  banner: { js: '((require) => {' },
  footer: { js: '})(process.getBuiltinModule);' },
  metafile: true,
  logLevel: 'warning',
});

export const bundledFiles = Object.keys({ ...metafile.inputs, ...taskTools.metafile.inputs });

// A package gets only this build's chunks.
const current = Object.keys(metafile.outputs).map((path) => `!/${relative('dist', path)}\n`);
writeFileSync(join(root, 'dist/.npmignore'), `/chunks/*\n${current.join('')}`);
