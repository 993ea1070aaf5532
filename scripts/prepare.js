// npm runs this after `npm ci`, and before it packs a clone. It is JavaScript, as TypeScript may not be installed yet.
//
// For a git URL, npm makes a temporary clone and runs `npm install` in it. With `-g`, that inner install is global
// too. So it installs no dependencies, and it puts a link to the clone where the package belongs. npm would then
// unpack the package through that link, and delete it with the clone. This script corrects both.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import process from 'node:process';

const { npm_config_global_prefix: globalPrefix, npm_execpath: npmPath } = process.env;
const isTemporaryClone = basename(process.cwd()).startsWith('git-clone');
/** The script runs in the inner install, which still needs its link, and once more before npm packs the clone. */
const isInnerInstall = '_PACOTE_NO_PREPARE_' in process.env;

function npm(...parameters) {
  const notGlobal = ['--global=false', '--location=project'];
  execFileSync(process.execPath, [npmPath, ...parameters, ...notGlobal], { stdio: 'inherit' });
}

function replaceLinkWithFolder() {
  const installed = join(globalPrefix, 'lib/node_modules/av2mqtt');
  const isLinkToClone = existsSync(installed) && realpathSync(installed) === process.cwd();
  if (!isLinkToClone) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

if (isTemporaryClone && !existsSync('node_modules/typescript'))
  npm('ci', '--include=dev', '--ignore-scripts', '--no-audit');
if (!isInnerInstall) npm('run', '--silent', 'build');
if (isTemporaryClone && !isInnerInstall) replaceLinkWithFolder();
