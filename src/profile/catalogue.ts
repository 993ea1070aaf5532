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

/** The shipped models and the user's own. A profile is read when it is first asked for. */
export class Catalogue {
  /** What is wrong with the profiles read so far. */
  readonly errors: FileError[] = [];
  /** What may have been misread in them. */
  readonly warnings: FileError[] = [];
  readonly #shipped = filesIn(packagePath('profiles'));
  readonly #userFiles: ReadonlyMap<string, string>;
  readonly #loaded = new Map<string, Profile | undefined>();

  /** A user's profile wins over a shipped one, so that a new release cannot take its name away. */
  constructor(profilesDir?: string) {
    this.#userFiles = profilesDir === undefined ? new Map() : filesIn(profilesDir);
    for (const id of this.#userFiles.keys()) this.load(id);
  }

  get ids(): string[] {
    return [...new Set([...this.#userFiles.keys(), ...this.#shipped.keys()])];
  }

  get userFiles(): string[] {
    return [...this.#userFiles.values()];
  }

  /** Undefined if there is no such model, or if its faults leave nothing to use. */
  load(typed: string): Profile | undefined {
    const id = findName(typed, [...this.#userFiles.keys()]) ?? findName(typed, this.ids) ?? '';
    const path = this.#userFiles.get(id) ?? this.#shipped.get(id);
    if (path !== undefined && !this.#loaded.has(id)) {
      const { value, errors, warnings = [] } = loadYaml(path, (file) => this.#interpret(id, file));
      this.errors.push(...errors);
      this.warnings.push(...warnings);
      this.#loaded.set(
        id,
        errors.length === 0 && value ? { ...value, isUserProfile: this.#userFiles.has(id) } : undefined,
      );
    }
    return this.#loaded.get(id);
  }

  /** Throws if any profile is broken. */
  all(): Profile[] {
    const profiles = this.ids.sort().flatMap((id) => this.load(id) ?? []);
    if (this.errors.length > 0) throw new InvalidFilesError(this.errors);
    return profiles;
  }

  /** What to say if `typed` names no model. */
  unknownModel(typed: string): string | undefined {
    if (findName(typed, this.ids) !== undefined) return undefined;
    return `unknown model ${excerpt(typed)}. ${suggestChoices(typed, this.ids.sort())}`;
  }

  #interpret(id: string, file: YamlFile): Profile | undefined {
    const merged = withInherited(file, this.#shipped);
    if (merged === undefined) return undefined;
    schema ??= new Schema('schemas/profile.json');
    const data = schema.validate(file, merged);
    // With a key gone that the schema refused, every check that needs the key would fail as well.
    if (!data || file.errors.length > 0) return undefined;
    return compileProfile(id, data, (path, message) => {
      // An inherited reading of an option that this file removes goes with the option.
      if (path.at(-2) !== 'readings' || file.nodeAt(path)) file.report(path, message);
    });
  }
}

export class UnreadableFolderError extends Error {}

function filesIn(folder: string): Map<string, string> {
  let names: string[];
  try {
    names = readdirSync(folder).filter((name) => /^[^.].*\.ya?ml$/i.test(name));
  } catch (cause) {
    const hidden = explainHiddenPath(folder, 'file');
    throw new UnreadableFolderError(
      hidden
        ? `cannot read ${folder}: ${hidden}`
        : `${folder} is not a folder that this user can read. Create it, or correct the path`,
      { cause },
    );
  }
  return new Map(names.sort().map((name) => [name.replace(/\.ya?ml$/i, ''), join(folder, name)]));
}
