import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import manifest from '../../package.json' with { type: 'json' };
import { packagePath } from '../../src/common/package.js';
import { pruneModules } from './prune.js';

const INSTALL_DIR = 'usr/lib/av2mqtt';
const DOC_DIR = 'usr/share/doc/av2mqtt';
/** Debian requires an address, and the project has none. This domain is reserved for examples. */
const MAINTAINER = 'The av2mqtt maintainers <no-reply@av2mqtt.example>';
const MAINTAINER_SCRIPTS = ['postinst', 'prerm', 'postrm'];

/** Each path in the package, with its source. */
const COPIES: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    ['package.json', 'package-lock.json', 'profiles', 'schemas'].map((path) => [
      join(INSTALL_DIR, path),
      path,
    ]),
  ),
  ...Object.fromEntries(MAINTAINER_SCRIPTS.map((name) => [`DEBIAN/${name}`, `packaging/deb/${name}`])),
  'usr/lib/systemd/system/av2mqtt.service': 'systemd/av2mqtt.service',
  'usr/lib/sysusers.d/av2mqtt.conf': 'packaging/deb/sysusers.conf',
  'usr/share/lintian/overrides/av2mqtt': 'packaging/deb/lintian-overrides',
  [`${DOC_DIR}/copyright`]: 'LICENSE',
  [`${DOC_DIR}/CHANGELOG.md`]: 'CHANGELOG.md',
  [`${DOC_DIR}/config.example.yaml`]: 'config.example.yaml',
};

function run(program: string, parameters: readonly string[], cwd: string): string {
  return execFileSync(program, parameters, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
}

function controlFile(installedKiB: number): string {
  return `Package: ${manifest.name}
Version: ${manifest.version}
Architecture: all
Maintainer: ${MAINTAINER}
Installed-Size: ${installedKiB}
Depends: nodejs (>= ${manifest.engines.node.replace('>=', '')}), systemd, libc6, libstdc++6
Section: net
Priority: optional
Description: ${manifest.description}
 Set it up with "sudo av2mqtt init", and start it with
 "sudo systemctl enable --now av2mqtt".
`;
}

/** Debian wants a changelog in its own format. */
function changelog(): string {
  const date = new Date().toUTCString().replace('GMT', '+0000');
  return `${manifest.name} (${manifest.version}) unstable; urgency=medium

  * Release ${manifest.version}. CHANGELOG.md in this folder lists the changes.

 -- ${MAINTAINER}  ${date}
`;
}

function stage(root: string): void {
  for (const [path, source] of Object.entries(COPIES)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    cpSync(packagePath(source), join(root, path), { recursive: true });
  }
  // Compile again, because the checkout's dist may hold stale files.
  run('npx', ['--no', '--', 'tsc', '--outDir', join(root, INSTALL_DIR, 'dist')], packagePath(''));
  const pageFolder = join(root, INSTALL_DIR, 'dist/frontend/page');
  run('npm', ['run', '-s', 'build:page', '--', `--outdir=${pageFolder}`], packagePath(''));
  // The serial binding comes prebuilt for every architecture.
  run(
    'npm',
    ['ci', '--omit=dev', '--ignore-scripts', '--prefer-offline', '--no-audit'],
    join(root, INSTALL_DIR),
  );
  run(process.execPath, ['dist/yaml/precompile.js'], join(root, INSTALL_DIR));
  pruneModules(join(root, INSTALL_DIR, 'node_modules'));
  writeFileSync(join(root, DOC_DIR, 'changelog.gz'), gzipSync(changelog(), { level: 9 }));

  const main = join(INSTALL_DIR, manifest.bin.av2mqtt);
  mkdirSync(join(root, 'usr/bin'));
  symlinkSync(relative('usr/bin', main), join(root, 'usr/bin/av2mqtt'));
  writeFileSync(join(root, 'DEBIAN/control'), controlFile(parseInt(run('du', ['-sk', 'usr'], root))));
  // Make the permissions independent of the builder's umask.
  run('chmod', ['-R', 'u=rwX,go=rX,a-s', '.'], root);
  run('chmod', ['755', main, ...MAINTAINER_SCRIPTS.map((name) => `DEBIAN/${name}`)], root);
}

function build(folder: string): string {
  const root = mkdtempSync(join(tmpdir(), 'av2mqtt-deb-'));
  const file = resolve(folder, `${manifest.name}_${manifest.version}_all.deb`);
  try {
    stage(root);
    // Ubuntu would pick zstd, which an older dpkg cannot read.
    run('dpkg-deb', ['--root-owner-group', '-Zxz', '--build', root, file], root);
    return file;
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}

if (spawnSync('dpkg-deb', ['--version']).error) {
  console.error('npm run deb needs dpkg-deb. Install dpkg, or run this on the Debian machine itself.');
  process.exitCode = 1;
} else console.log(build(process.argv[2] ?? '.'));
