// copy-package.js NAME DIRECTORY: copies an installed package and its dependencies out of pnpm's
// web of links, so that an image holds the very versions that the lock file names.
import { cpSync, existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

function copy(name, dependent, directory, isOptional) {
  const places = createRequire(join(dependent, 'package.json')).resolve.paths(name);
  const link = places.map((place) => join(place, name)).find(existsSync);
  if (!link && isOptional) return;
  if (!link) throw new Error(`${name} is not installed`);

  const [source, target] = [realpathSync(link), join(directory, name)];
  const own = join(source, 'node_modules');
  cpSync(source, target, { recursive: true, filter: (path) => path !== own });
  const { dependencies = {}, optionalDependencies = {} } = JSON.parse(
    readFileSync(join(source, 'package.json'), 'utf8'),
  );
  for (const next of Object.keys({ ...dependencies, ...optionalDependencies }))
    copy(next, source, join(target, 'node_modules'), next in optionalDependencies);
}

copy(process.argv[2], process.cwd(), process.argv[3], false);
