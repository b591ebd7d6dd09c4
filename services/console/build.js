// Builds the pages into dist/console, unless they were built from these very sources.
import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';

const root = import.meta.dirname;
const outDir = join(root, '../../dist/console');
const stamp = join(outDir, '.sources');

const sources = readdirSync(join(root, 'src'), { recursive: true, withFileTypes: true })
  .filter((entry) => entry.isFile())
  .map((entry) => relative(root, join(entry.parentPath, entry.name)));
const hash = createHash('sha256');
for (const file of [...sources.sort(), 'index.html', 'build.js', '../../pnpm-lock.yaml']) {
  hash.update(`${file}\0`).update(readFileSync(join(root, file)));
}
const wanted = hash.digest('hex');

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== wanted) {
  // Under a test runner or in a developer's shell, Vite would otherwise make a development build.
  process.env.NODE_ENV = 'production';
  const { build } = await import('vite');
  await build({
    root,
    configFile: false,
    logLevel: 'warn',
    build: {
      outDir,
      emptyOutDir: true,
      // The content security policy allows no data: URL.
      assetsInlineLimit: 0,
      modulePreload: false,
      license: { fileName: 'LICENSES.md' },
    },
  });
  // Vite lists the licences of code alone.
  const fontLicence = join(root, 'node_modules/@fontsource-variable/inter/LICENSE');
  appendFileSync(join(outDir, 'LICENSES.md'), `\n## Inter\n\n${readFileSync(fontLicence, 'utf8')}`);
  writeFileSync(stamp, wanted);
}
