// Bundles the `mobula` command into dist/. Each service is a chunk of its own, so a process loads
// only the code that it runs.
import { build } from 'esbuild';
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '../..');
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

await build({
  absWorkingDir: root,
  entryPoints: { mobula: 'services/cli/src/main.ts' },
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
  logLevel: 'warning',
});
chmodSync(join(root, manifest.bin.mobula), 0o755);
