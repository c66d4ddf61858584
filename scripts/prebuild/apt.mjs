// Downloads from Debian, which install nothing and leave apt's own settings and lists as they are.
import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { kept, runIn } from './downloads.mjs';

/**
 * Runs apt-get in a folder, as on a machine that has only these sources and no packages.
 * @param {string} folder
 * @param {Record<string, string>} sources The text of each file of sources, by its name.
 * @param {string[]} args
 * @param {Record<string, string>} [settings]
 */
function aptGet(folder, sources, args, settings = {}) {
  const apt = join(folder, 'apt');
  for (const part of ['sources', 'lists/partial']) mkdirSync(join(apt, part), { recursive: true });
  for (const [name, text] of Object.entries(sources)) {
    writeFileSync(join(apt, 'sources', name), text);
  }
  writeFileSync(join(apt, 'status'), '');
  const options = Object.entries({
    'Dir::Etc::SourceList': '/dev/null',
    'Dir::Etc::SourceParts': join(apt, 'sources'),
    'Dir::State::Lists': join(apt, 'lists'),
    'Dir::State::Status': join(apt, 'status'),
    'Dir::Cache': apt,
    ...settings,
  }).flatMap(([name, value]) => ['-o', `${name}=${value}`]);
  runIn(folder, ['apt-get', '-qq', ...options, 'update']);
  runIn(folder, ['apt-get', '-qq', ...options, ...args]);
  rmSync(apt, { recursive: true });
}

/**
 * Puts a package's source archives into the folder. They come from where the system's packages do.
 * @param {string} folder
 * @param {string} name
 */
export function downloadSource(folder, name) {
  /** @type {Record<string, string>} */
  const sources = {};
  const parts = readdirSync('/etc/apt/sources.list.d').map((part) => `sources.list.d/${part}`);
  for (const [i, file] of ['sources.list', ...parts].entries()) {
    const kind = /\.(list|sources)$/.exec(file)?.[0];
    if (!kind || !existsSync(join('/etc/apt', file))) continue;
    const text = readFileSync(join('/etc/apt', file), 'utf8');
    sources[i + kind] = text
      .replace(/^Types:.*/gm, 'Types: deb-src')
      .replace(/^deb /gm, 'deb-src ');
  }
  aptGet(folder, sources, ['source', '--download-only', '--tar-only', name]);
}

/** The address at which the system gets Debian's packages. */
function debianMirror() {
  const query = ['indextargets', '--format', '$(REPO_URI)', 'Label: Debian'];
  const [mirror] = execFileSync('apt-get', query, { encoding: 'utf8' }).split('\n');
  if (!mirror) throw new Error("apt knows no source of Debian's packages: run apt-get update");
  return mirror;
}

/**
 * Unpacks a package and all that it needs, unless they are there already. The folder that it
 * returns is a root for qemu's -L.
 * @param {string} name
 * @param {string} suite
 * @param {string} architecture As Debian names it.
 */
export function fromDebian(name, suite, architecture) {
  return kept(`${name}-${suite}-${architecture}`, (folder) => {
    const archives = join(folder, 'archives');
    mkdirSync(join(archives, 'partial'), { recursive: true });
    const sources = { 'debian.list': `deb ${debianMirror()} ${suite} main\n` };
    aptGet(folder, sources, ['install', '--download-only', '--no-install-recommends', name], {
      'APT::Architecture': architecture,
      'APT::Architectures': architecture,
      'Dir::Cache::Archives': archives,
    });
    for (const file of readdirSync(archives).filter((file) => file.endsWith('.deb'))) {
      runIn(folder, ['dpkg-deb', '--extract', join(archives, file), '.']);
    }
    rmSync(archives, { recursive: true });
    // Programs name their loader by this path, which an installed system has as a link.
    if (!existsSync(join(folder, 'lib'))) symlinkSync('usr/lib', join(folder, 'lib'));
  });
}
