// Bundles, and adds what only a package needs: its types, and the licences of the bundled code.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import typescript from 'typescript';
import { bundledFiles, root } from './bundle.js';

const read = (...path) => readFileSync(join(root, ...path), 'utf8');

const { outputText, diagnostics } = typescript.transpileDeclaration(
  read('services/cli/src/index.ts'),
  { fileName: 'index.ts', reportDiagnostics: true },
);
for (const { messageText } of diagnostics) {
  throw new Error(`index.ts: ${typescript.flattenDiagnosticMessageText(messageText, '\n')}`);
}
writeFileSync(join(root, 'dist/index.d.ts'), outputText);

const bundled = bundledFiles.flatMap(
  (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
);
const notices = [...new Set(bundled)].map((directory) => {
  const { name, version, license = 'see its source' } = JSON.parse(read(directory, 'package.json'));
  const files = readdirSync(join(root, directory)).filter((file) =>
    /^(licen[cs]e|notice)/i.test(file),
  );
  return [`${name} ${version} (${license})`, ...files.map((file) => read(directory, file))].join(
    '\n\n',
  );
});
writeFileSync(join(root, 'dist/LICENSES.txt'), notices.sort().join(`\n\n${'-'.repeat(80)}\n`));
