/*
 * What is mounted where, as arguments for bubblewrap. There are two layers.
 *
 * A cell's file system is seen only by its porter. It holds the tree for tasks under /view, and
 * under /stage whatever may be added to that. So a runner that is root can offer files from its private
 * directories to a bubblewrap that has no rights at all.
 *
 * A command's is /view, which is read-only, with the scratch directories and at most one input. No mount's source
 * or target lies where a task can write, so no link that one leaves behind is ever followed.
 */
import { existsSync, lstatSync, readdirSync, readlinkSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { ETC_FILES, HOSTNAME, KIT, TASK_UID } from './kit.ts';

const SYSTEM_PATHS = ['/usr', '/bin', '/sbin', '/lib', '/lib32', '/lib64'].concat(
  ['alternatives', 'ld.so.cache'].map((name) => `/etc/${name}`),
);
/** Under /usr, but not programs. */
const PRIVATE_PATHS = ['/usr/src', '/usr/local/etc', '/usr/local/var', '/usr/local/src'];
const SCRATCH_PATHS = { home: '/root', tmp: '/tmp', shm: '/dev/shm' };
/**
 * Room past the limit, so that the runner sees a task go over before any write fails. A pipeline such as
 * `sort | uniq` hides a failed write, and would succeed with part of its output.
 */
const SCRATCH_SLACK_BYTES = 256 * 1024 * 1024;

export const INPUT_ROOT = '/manta';
export const STAGE = { blobs: '/stage/blobs', io: '/stage/io', scratch: '/stage/scratch' };

export interface CellLayout {
  kit: string;
  /** Holds `assets` and `io`. */
  directory: string;
  blobs: string | undefined;
  scratchBytes: number;
  sharedPaths: string[];
  hiddenPaths: string[];
}

export function cellArguments(layout: CellLayout): string[] {
  const { kit, directory, blobs, scratchBytes } = layout;
  const shared = [...SYSTEM_PATHS, ...layout.sharedPaths].filter((path) => existsSync(path));
  const system = (root: string) => [
    ...shared.flatMap((path) =>
      SYSTEM_PATHS.includes(path) && lstatSync(path).isSymbolicLink()
        ? ['--symlink', readlinkSync(path), root + path]
        : [...parentsOf(root + path), '--ro-bind', path, root + path],
    ),
    ...[...parentsOf(root + KIT), '--ro-bind', kit, root + KIT],
    ...['--ro-bind', process.execPath, `${root}${KIT}/bin/node`],
  ];
  const mountPoints = ['/proc', '/root', '/tmp', '/var', INPUT_ROOT];

  return [
    ...system(''),
    ...['--dev-bind', '/dev', '/dev', '--bind', '/proc', '/proc', '--dir', '/tmp'],
    ...['--dir', '/stage', '--ro-bind', join(directory, 'io'), STAGE.io],
    ...(blobs === undefined ? [] : ['--ro-bind', blobs, STAGE.blobs]),
    ...['--size', `${scratchBytes + SCRATCH_SLACK_BYTES}`, '--tmpfs', STAGE.scratch],
    ...Object.keys(SCRATCH_PATHS).flatMap((name) => [
      ...['--perms', '0777', '--dir', `${STAGE.scratch}/${name}`],
    ]),
    ...['--tmpfs', '/view', ...system('/view')],
    ...within(shared, [...PRIVATE_PATHS.filter(holdsAnything), ...layout.hiddenPaths]).flatMap(
      (path) => [...['--tmpfs', `/view${path}`, '--remount-ro', `/view${path}`]],
    ),
    ...mountPoints.flatMap((path) => ['--dir', `/view${path}`]),
    ...Object.keys(ETC_FILES).flatMap((name) => [
      ...['--symlink', `${KIT}/etc/${name}`, `/view/etc/${name}`],
    ]),
    ...['--symlink', '/tmp', '/view/var/tmp'],
    ...['--ro-bind', join(directory, 'assets'), '/view/assets'],
    ...['--dev', '/view/dev', '--remount-ro', '/view/dev', '--remount-ro', '/view'],
  ];
}

/** A file under `STAGE`, and where under `INPUT_ROOT` the task finds it. */
export interface InputMount {
  source: string;
  target: string;
}

export function commandArguments(input: InputMount | undefined): string[] {
  return [
    ...['--unshare-user', '--uid', `${TASK_UID}`, '--gid', `${TASK_UID}`, '--cap-drop', 'ALL'],
    ...['--unshare-pid', '--as-pid-1', '--unshare-ipc', '--unshare-uts', '--hostname', HOSTNAME],
    ...['--unshare-cgroup-try', '--new-session', '--die-with-parent', '--clearenv'],
    ...['--dev-bind', '/view', '/', '--proc', '/proc', '--chdir', SCRATCH_PATHS.home],
    ...Object.entries(SCRATCH_PATHS).flatMap(([name, path]) => [
      ...['--bind', `${STAGE.scratch}/${name}`, path],
    ]),
    ...(input ? ['--tmpfs', INPUT_ROOT, '--ro-bind', input.source, input.target] : []),
    ...(input ? ['--remount-ro', INPUT_ROOT] : []),
  ];
}

/** Every mount slows the start of every command, so an empty directory is not worth hiding. */
function holdsAnything(directory: string): boolean {
  try {
    return readdirSync(directory).length > 0;
  } catch {
    return true;
  }
}

/** Left to itself, bubblewrap would make them private to the runner's user. */
function parentsOf(path: string): string[] {
  const names = path.split('/').slice(1, -1);
  return names.flatMap((_, depth) => ['--dir', `/${names.slice(0, depth + 1).join('/')}`]);
}

/** Where the `hidden` directories would show through the `shared` ones. Outer ones come last. */
function within(shared: string[], hidden: string[]): string[] {
  const real = hidden.filter((path) => existsSync(path)).map((path) => realpathSync(path));
  const showing = shared.flatMap((top) => {
    if (SYSTEM_PATHS.includes(top) && lstatSync(top).isSymbolicLink()) return [];
    const realTop = realpathSync(top);
    const inside = real.filter((path) => `${path}/`.startsWith(`${realTop}/`));
    return inside.map((path) => top + path.slice(realTop.length));
  });
  return [...new Set(showing)].sort((a, b) => b.length - a.length);
}
