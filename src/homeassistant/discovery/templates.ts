/** After a dot, Jinja takes these for the methods of a Python dict. */
const DICT_METHODS = /^(clear|copy|fromkeys|get|items|keys|pop|popitem|setdefault|update|values)$/;

/**
 * An unknown value, for all but a sensor. Home Assistant needs `None`, and ignores an empty text. openHAB needs
 * an empty text, and warns of `None`. Only Home Assistant's templates have `states`.
 */
export const UNKNOWN = "(none if states is defined else '')";

/** Domoticz runs no template. It takes all before the first `|` as the key's path, so a filter must follow that. */
export function valueTemplate(key: string, unknown: string, filter = 'string'): string {
  const path = DICT_METHODS.test(key) ? `value_json['${key}']` : `value_json.${key}`;
  return `{{ ${path} | ${filter} if ${jsonField(key)} is not none else ${unknown} }}`;
}

/** A state that was cleared, or saved before this control existed, reads as unknown and logs no error. */
export function jsonField(key: string): string {
  return `(value_json | default({})).get('${key}')`;
}
