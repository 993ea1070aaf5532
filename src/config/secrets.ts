import { dirname, join } from 'node:path';
import { parse } from 'yaml';
import { isRecord } from '../common/text.js';
import { loadYaml, type LoadResult, type YamlFile } from '../yaml/file.js';
import type { KeyPath } from '../yaml/tree.js';

export const SECRETS_FILE = 'secrets.yaml';

const QUOTE_ADVICE = "Put the whole value in 'single quotes'";

export interface Substituted {
  readonly data: unknown;
  /** The key paths of the values that came from a secret or an environment variable. */
  readonly secretPaths: readonly KeyPath[];
  /** Undefined unless the file uses `!secret`. */
  readonly secretsFile: string | undefined;
}

/** Fills in `!secret` and `!env_var`, and keeps a password exactly as it was typed. No message quotes a value. */
export function substituteSecrets(file: YamlFile, env: NodeJS.ProcessEnv): Substituted {
  const secretPaths: KeyPath[] = [];

  const secretsPath = join(dirname(file.path), SECRETS_FILE);
  let secrets: LoadResult<YamlFile> | undefined;

  function fromSecrets(name: string, path: KeyPath): unknown {
    secrets ??= loadYaml(secretsPath, (loaded) => loaded);
    const source = secrets.value;
    if (!source) return undefined;
    if (!isRecord(source.data) || !Object.hasOwn(source.data, name)) {
      file.report(path, `the secret named here is not in ${secretsPath}. Add it there, as name: 'value'`);
      return undefined;
    }
    const report = (message: string): void => {
      file.add(source.errorAt([name], message));
    };
    const value = asTyped(source, [name], source.data[name], report);
    if (typeof value === 'string') return value;
    report(`this secret is empty, or YAML reads it as a list or a section. ${QUOTE_ADVICE}`);
    return undefined;
  }

  function fromEnvironment(text: string, path: KeyPath): string | undefined {
    // As in Home Assistant, a default may follow the name.
    const [, name = '', fallback] = /^(\S*)(?:\s+(.*))?$/s.exec(text) ?? [];
    const value = Object.hasOwn(env, name) ? env[name] : fallback;
    if (value === undefined)
      file.report(
        path,
        'the environment variable named here is not set. Set it, or add a default after its name',
      );
    return value;
  }

  function walk(value: unknown, path: KeyPath): unknown {
    if (Array.isArray(value)) return value.map((item, index) => walk(item, [...path, index]));
    if (isRecord(value)) {
      return Object.fromEntries(
        Object.entries(value).map(([key, child]) => [key, walk(child, [...path, key])]),
      );
    }
    const tag = file.nodeAt(path)?.tag;
    if (tag === '!secret' || tag === '!env_var') {
      secretPaths.push(path);
      return (tag === '!secret' ? fromSecrets : fromEnvironment)(String(value), path);
    }
    if (isPassword(path))
      return asTyped(file, path, value, (message) => {
        file.report(path, message);
      });
    if (isUnknownTag(tag))
      file.report(
        path,
        `only !secret and !env_var are known here. If the ! is part of the value, put it in 'single quotes'`,
      );
    return value;
  }

  // `walk` has errors of its own for a password and for an unknown tag.
  const hasUnknownTag = (path: KeyPath): boolean => {
    const tag = file.nodeAt(path)?.tag;
    return isUnknownTag(tag) && tag !== '!secret' && tag !== '!env_var';
  };
  file.warnOfTextChanges((path) => (isPassword(path) || hasUnknownTag(path) ? 'checked' : 'setting'));
  const data = walk(file.data, []);
  for (const error of secrets?.errors ?? []) {
    const [firstUse = []] = secretPaths.filter((path) => file.nodeAt(path)?.tag === '!secret');
    file.errors.push(
      error.line ? error : file.errorAt(firstUse, `this needs ${secretsPath}, but ${error.message}`),
    );
  }
  file.warnings.push(...(secrets?.value?.warnings ?? []));
  return { data, secretPaths, secretsFile: secrets && secretsPath };
}

function isPassword(path: KeyPath): boolean {
  return /^(mqtt|frontend)\.password$/i.test(path.join('.'));
}

function isUnknownTag(tag: string | undefined): boolean {
  return tag !== undefined && tag !== 'tag:yaml.org,2002:str';
}

/** Returns a value as it was typed, and reports where YAML would silently drop or change a part of it. */
function asTyped(file: YamlFile, path: KeyPath, value: unknown, report: (message: string) => void): unknown {
  const { warnings } = file;
  const { typed, tag, anchored } = file.nodeAt(path) ?? {};
  if (!typed) return value;
  const isUnquoted = !/^['"|>]/.test(typed.text);

  if (isUnknownTag(tag) || anchored)
    report(`YAML drops the start of a value that begins with ! or &. ${QUOTE_ADVICE}`);
  else if (isUnquoted && /^#\S/.test(typed.comment))
    report(`YAML drops all from the # on, as a comment. ${QUOTE_ADVICE}`);
  else if (isUnquoted && typed.text.includes('\n'))
    report('the line below is indented so far that YAML joins it to this value. Line it up');
  else if (/^[|>]/.test(typed.text) && (value === '' || String(value).includes('\n')))
    file.warn(path, `after | or >, YAML reads the lines below, with their line breaks. ${QUOTE_ADVICE}`);
  else if (isUnquoted && typed.text !== '' && typed.comment !== '') {
    warnings.push(
      file.errorAt(path, `what follows the # is read as a comment. ${QUOTE_ADVICE} to make that certain`),
    );
  } else if (typed.text.startsWith('"') && /\\/.test(typed.text.replace(/\\[\\"]/g, ''))) {
    warnings.push(
      file.errorAt(path, `a backslash in "double quotes" is read as an escape. ${QUOTE_ADVICE} to keep it`),
    );
  }

  // A password is never shown, so a wrongly decoded character in it would be hard to find.
  const { line } = file.errorAt(path, '');
  if (
    file.isEncodingGuessed &&
    /\P{ASCII}/u.test(typed.text) &&
    !warnings.some((other) => other.line === line)
  )
    warnings.push(
      file.errorAt(path, 'the file is not UTF-8, so a letter of this value may be misread. Save it as UTF-8'),
    );

  // Use the source text, so that `null` is a password like any other and a no-break space is kept.
  if (isUnquoted) return typed.text === '' ? undefined : typed.text;
  return /^['"]/.test(typed.text) ? parse(typed.text, { schema: 'failsafe', logLevel: 'silent' }) : value;
}
