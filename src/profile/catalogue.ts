import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../common/package.js';
import { explainHiddenPath } from '../common/sandbox.js';
import { suggestChoices } from '../common/suggest.js';
import { excerpt, findName } from '../common/text.js';
import { InvalidFilesError, type FileError } from '../yaml/file-error.js';
import { loadYaml, type YamlFile } from '../yaml/file.js';
import { Schema } from '../yaml/schema.js';
import { compileProfile } from './compile/profile.js';
import { withInherited } from './compile/extend.js';
import type { ErrorReporter, ProfileFile } from './compile/file-format.js';
import { kindOfValue } from './compile/value-kinds.js';
import type { Profile } from './profile.js';

let schema: Schema<ProfileFile> | undefined;

interface LoadedProfile {
  /** Undefined if it has errors. */
  readonly profile: Profile | undefined;
  readonly errors: readonly FileError[];
  readonly warnings: readonly FileError[];
}

/** The shipped profiles and the user's own. A shipped profile is loaded on first use. */
export class Catalogue {
  readonly #shippedFiles = profileFilesIn(packagePath('profiles'));
  readonly #userFiles: ReadonlyMap<string, string>;
  readonly #hiddenFileWarnings: FileError[] = [];
  readonly #loaded = new Map<string, LoadedProfile>();
  /** The models that `load` was asked for. */
  readonly #usedIds = new Set<string>();

  /** A user's profile wins over a shipped one, so that a release that adds the same name changes nothing. */
  constructor(profilesDir?: string) {
    this.#userFiles =
      profilesDir === undefined ? new Map() : profileFilesIn(profilesDir, this.#hiddenFileWarnings);
    for (const id of this.#userFiles.keys()) this.#read(id);
  }

  /** The errors in the profiles that are in use. */
  get errors(): FileError[] {
    return [...this.#usedIds].flatMap((id) => this.#loaded.get(id)?.errors ?? []);
  }

  /** A broken profile that is not in use must not stop the other devices, so its errors are only warnings. */
  get warnings(): FileError[] {
    const ofProfiles = [...this.#loaded].flatMap(([id, { errors, warnings }]) => {
      if (errors.length === 0) return warnings;
      if (this.#usedIds.has(id)) return [];
      return errors.map((error) => ({ ...error, message: `this profile cannot be used: ${error.message}` }));
    });
    return [...this.#hiddenFileWarnings, ...ofProfiles];
  }

  get ids(): string[] {
    return [...new Set([...this.#userFiles.keys(), ...this.#shippedFiles.keys()])];
  }

  get userFiles(): string[] {
    return [...this.#userFiles.values()];
  }

  /** Returns undefined if there is no such model, or if its profile has errors. */
  load(name: string): Profile | undefined {
    const id = findName(name, [...this.#userFiles.keys()]) ?? findName(name, this.ids) ?? '';
    this.#usedIds.add(id);
    return this.#read(id);
  }

  /** Leaves out the user's broken profiles, which `warnings` names. Throws if a shipped one is broken. */
  all(): Profile[] {
    const profiles = this.ids
      .sort()
      .flatMap((id) => (this.#userFiles.has(id) ? this.#read(id) : this.load(id)) ?? []);
    if (this.errors.length > 0) throw new InvalidFilesError(this.errors);
    return profiles;
  }

  /** The error message if `name` is not a model. */
  unknownModel(name: string): string | undefined {
    if (findName(name, this.ids) !== undefined) return undefined;
    return `unknown model ${excerpt(name)}. ${suggestChoices(name, this.ids.sort())}`;
  }

  #read(id: string): Profile | undefined {
    const path = this.#userFiles.get(id) ?? this.#shippedFiles.get(id);
    if (path !== undefined && !this.#loaded.has(id)) {
      const { value, errors, warnings = [] } = loadYaml(path, (file) => this.#compile(id, file));
      const isValid = errors.length === 0 && value !== undefined;
      const profile = isValid ? { ...value, isUserProfile: this.#userFiles.has(id) } : undefined;
      this.#loaded.set(id, { profile, errors, warnings });
    }
    return this.#loaded.get(id)?.profile;
  }

  #compile(id: string, file: YamlFile): Profile | undefined {
    const merged = withInherited(file, this.#shippedFiles);
    if (merged === undefined) return undefined;
    schema ??= new Schema('schemas/profile.json');
    const data = schema.validate(file, merged);
    const hasTextCodes = data?.driver === 'text' || data?.protocol?.codes === 'text';
    file.warnOfTextChanges((path) => kindOfValue(path, hasTextCodes));
    // Validation removes invalid keys. Compiling without them would only add misleading errors.
    if (!data || file.errors.length > 0) return undefined;

    const report: ErrorReporter = (path, message) => {
      // If this file removes an option, the inherited readings of that option are dropped without an error.
      const isWrittenHere = file.nodeAt(path) && !file.nodesAlong(path).some(({ isMerged }) => isMerged);
      if (isWrittenHere || path.at(-2) !== 'readings') file.report(path, message);
    };
    // The user cannot fix what a shipped model has, so only the keys of this file get warnings.
    const warn: ErrorReporter = (path, message) => {
      const isRangeOfInheritedCode = path.at(-1) === 'set' && file.nodeAt(path.slice(0, -1)) !== undefined;
      if (file.nodeAt(path) ?? isRangeOfInheritedCode) file.warn(path, message);
    };
    return compileProfile(id, data, report, warn);
  }
}

export class UnreadableFolderError extends Error {}

function profileFilesIn(folder: string, warnings: FileError[] = []): Map<string, string> {
  let names: string[];
  try {
    names = readdirSync(folder).filter((name) => /^[^.].*\.ya?ml$/i.test(name));
  } catch (cause) {
    const sandboxHint = explainHiddenPath(folder, 'file');
    throw new UnreadableFolderError(
      sandboxHint
        ? `cannot read ${folder}: ${sandboxHint}`
        : `${folder} is not a folder that this user can read. Create it, or correct the path`,
      { cause },
    );
  }
  const files = new Map<string, string>();
  for (const name of names.sort()) {
    const id = name.replace(/\.ya?ml$/i, '');
    const hidden = files.get(id);
    if (hidden)
      warnings.push({
        file: hidden,
        message: `this file is not used, because ${name} has the same model name. Rename one`,
      });
    files.set(id, join(folder, name));
  }
  return files;
}
