import type { ErrorObject, ValidateFunction } from 'ajv';
import { readPackageJson } from '../common/package.js';
import { closestName, suggestChoices } from '../common/suggest.js';
import { excerpt, findName, isRecord, joinWords } from '../common/text.js';
import type { YamlFile } from './file.js';
import { normalise } from './normalise.js';
import type { KeyPath } from './tree.js';
import { validatorOf } from './validator.js';

const TYPE_DESCRIPTIONS: Readonly<Record<string, string>> = {
  object: 'a section of key: value lines, indented below it',
  array: "a list, such as [a, b]. If it is text that begins with {, put it in 'single quotes'",
  string: "one value. If it begins with { or [, put it in 'single quotes'",
  integer: 'a whole number, in decimal',
  number: 'a number',
  boolean: 'true or false',
};

/** One of the JSON Schemas that ship for editors. `Shape` is its data with every key optional. */
export class Schema<Shape> {
  readonly #json: Record<string, unknown>;
  readonly #validate: ValidateFunction;

  constructor(file: string) {
    this.#json = readPackageJson(file);
    this.#validate = validatorOf(file);
  }

  /**
   * Reports each error to `file`, and returns the data without the invalid keys, so that checking can go on.
   * `explainKey` may have a better message for an unknown key than the list of known ones.
   */
  validate(
    file: YamlFile,
    raw: unknown,
    explainKey?: (path: readonly string[]) => string | undefined,
  ): Shape | undefined {
    const data = normalise(raw, this.#json, this.#json, [], file);
    if (this.#hasShape(data) && !this.#validate.errors) return data;

    const errors = this.#validate.errors ?? [];
    for (const error of errors) {
      // If a key is missing because its `!secret` was not found, that has already been reported.
      const isFromSecret =
        error.keyword === 'required' &&
        file.nodeAt([...pathOf(error), String(error.params.missingProperty)])?.tag;
      const keyMessage = error.keyword === 'additionalProperties' ? explainKey?.(pathOf(error)) : undefined;
      if (!isFromSecret) file.report(pathOf(error), keyMessage ?? explain(error, file));
    }
    for (const error of errors) if (error.keyword !== 'required') removeAt(data, pathOf(error));
    return this.#hasShape(data) ? data : undefined;
  }

  #hasShape(data: unknown): data is Shape {
    return (
      this.#validate(data) || (this.#validate.errors ?? []).every(({ keyword }) => keyword === 'required')
    );
  }
}

function pathOf({ instancePath, params }: ErrorObject): string[] {
  const keys = instancePath.split('/').slice(1);
  const path = keys.map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
  return typeof params.additionalProperty === 'string' ? [...path, params.additionalProperty] : path;
}

function removeAt(data: unknown, [key, ...deeper]: KeyPath): void {
  if (key === undefined || !isRecord(data)) return;
  // If one item is invalid, remove the whole list.
  if (deeper.length === 0 || Array.isArray(data[key])) Reflect.deleteProperty(data, key);
  else removeAt(data[key], deeper);
}

/** Never quotes a value: it may be a password that has slipped to the wrong place. */
function explain(error: ErrorObject, file: YamlFile): string {
  const path = pathOf(error);
  const subject = path.length === 0 ? 'the file' : excerpt(path.join('.'));
  const schema: Record<string, unknown> = error.parentSchema ?? {};
  const properties = isRecord(schema.properties) ? schema.properties : {};

  if (error.keyword === 'additionalProperties') return explainUnknownKey(path, Object.keys(properties), file);
  if (error.keyword === 'required') {
    const key = String(error.params.missingProperty);
    const property = properties[key];
    const purpose = isRecord(property) ? String(property.description) : '';
    return `${subject} has no ${key}. Add it. ${purpose.replace(/\.$/, '')}`;
  }
  // Editors show `errorMessage` too.
  if (typeof schema.errorMessage === 'string') return `${subject} ${schema.errorMessage}`;
  if (Array.isArray(schema.enum)) {
    const allowed = schema.enum.map(String);
    const suggestion = closestName(String(error.data), allowed);
    return `${subject} must be ${joinWords(allowed, 'or')}${suggestion === undefined ? '' : `. Did you mean ${suggestion}?`}`;
  }
  const limit = Number(error.params.limit);
  if (error.keyword === 'minimum') return `${subject} must be at least ${limit}`;
  if (error.keyword === 'maximum') return `${subject} must be at most ${limit}`;
  if (error.keyword === 'minLength') return `${subject} is empty. Give it a value`;
  if (/^max[A-Z]/.test(error.keyword)) return `${subject} is too long. The limit is ${limit}`;
  return `${subject} must be ${TYPE_DESCRIPTIONS[String([schema.type].flat()[0])] ?? 'written another way'}`;
}

function explainUnknownKey(path: readonly string[], known: readonly string[], file: YamlFile): string {
  const key = path.at(-1) ?? '';
  const parent = path.slice(0, -1);
  const section = parent.length === 0 ? 'at the top of the file' : `in ${excerpt(parent.join('.'))}`;
  const isOnPasswordLine = file.nodeAt([...parent, 'password'])?.line === file.nodeAt(path)?.line;
  if (findName('password', known) && (isOnPasswordLine || closestName(key, known) === undefined)) {
    return `a key ${section} is unknown. Use ${joinWords(known, 'or')}. If it is part of a password, put that in 'single quotes'`;
  }
  // YAML reads `password:secret`, with no space, as one key, so show only its first word.
  return `unknown key ${excerpt(key.replace(/[:= ].*/s, ''))} ${section}. ${suggestChoices(key, known)}`;
}
