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
import type { ProfileFile } from './compile/file-format.js';
import type { Profile } from './profile.js';

let schema: Schema<ProfileFile> | undefined;

/** The shipped profiles and the user's own. A shipped profile is loaded on first use. */
export class Catalogue {
  /** The errors in the profiles loaded so far. */
  readonly errors: FileError[] = [];
  /** The warnings for the profiles loaded so far. */
  readonly warnings: FileError[] = [];
  readonly #shippedFiles = profileFilesIn(packagePath('profiles'));
  readonly #userFiles: ReadonlyMap<string, string>;
  readonly #loaded = new Map<string, Profile | undefined>();

  /** A user's profile wins over a shipped one, so that a release that adds the same name changes nothing. */
  constructor(profilesDir?: string) {
    this.#userFiles = profilesDir === undefined ? new Map() : profileFilesIn(profilesDir);
    for (const id of this.#userFiles.keys()) this.load(id);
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
    const path = this.#userFiles.get(id) ?? this.#shippedFiles.get(id);
    if (path !== undefined && !this.#loaded.has(id)) {
      const { value, errors, warnings = [] } = loadYaml(path, (file) => this.#compile(id, file));
      this.errors.push(...errors);
      this.warnings.push(...warnings);
      const isValid = errors.length === 0 && value !== undefined;
      this.#loaded.set(id, isValid ? { ...value, isUserProfile: this.#userFiles.has(id) } : undefined);
    }
    return this.#loaded.get(id);
  }

  /** Throws if any profile is broken. */
  all(): Profile[] {
    const profiles = this.ids.sort().flatMap((id) => this.load(id) ?? []);
    if (this.errors.length > 0) throw new InvalidFilesError(this.errors);
    return profiles;
  }

  /** The error message if `name` is not a model. */
  unknownModel(name: string): string | undefined {
    if (findName(name, this.ids) !== undefined) return undefined;
    return `unknown model ${excerpt(name)}. ${suggestChoices(name, this.ids.sort())}`;
  }

  #compile(id: string, file: YamlFile): Profile | undefined {
    const merged = withInherited(file, this.#shippedFiles);
    if (merged === undefined) return undefined;
    schema ??= new Schema('schemas/profile.json');
    const data = schema.validate(file, merged);
    // Validation removes invalid keys. Compiling without them would only add misleading errors.
    if (!data || file.errors.length > 0) return undefined;
    return compileProfile(id, data, (path, message) => {
      // If this file removes an option, the inherited readings of that option are dropped without an error.
      const isInheritedReading = path.at(-2) === 'readings' && !file.nodeAt(path);
      if (!isInheritedReading) file.report(path, message);
    });
  }
}

export class UnreadableFolderError extends Error {}

function profileFilesIn(folder: string): Map<string, string> {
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
  return new Map(names.sort().map((name) => [name.replace(/\.ya?ml$/i, ''), join(folder, name)]));
}
