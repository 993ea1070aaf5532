/** After a dot, Jinja takes these for the methods of a Python dict. */
const DICT_METHODS = /^(clear|copy|fromkeys|get|items|keys|pop|popitem|setdefault|update|values)$/;

/**
 * An unknown value, for every platform but a sensor. Home Assistant needs `None`, and ignores an empty string.
 * openHAB needs an empty string, and warns about `None`. Only Home Assistant defines `states`.
 */
export const UNKNOWN_VALUE_TEMPLATE = "(none if states is defined else '')";

/**
 * Domoticz does not run templates. It takes the text before the first `|` as the key's path, so a filter must
 * follow the path.
 */
export function valueTemplate(key: string, unknown: string, filter = 'string'): string {
  const path = DICT_METHODS.test(key) ? `value_json['${key}']` : `value_json.${key}`;
  return `{{ ${path} | ${filter} if ${jsonField(key)} is not none else ${unknown} }}`;
}

/** For a number that shows a higher value as `max`. It begins like `valueTemplate`, for Domoticz. */
export function cappedValueTemplate(key: string, max: number): string {
  const field = jsonField(key);
  return `{{ value_json.${key} | string if ${field} is number and ${field} <= ${max} else ${max} if ${field} is number else ${UNKNOWN_VALUE_TEMPLATE} }}`;
}

/** Gives `None`, with no error in the log, if the state was cleared or was saved before this control existed. */
export function jsonField(key: string): string {
  return `(value_json | default({})).get('${key}')`;
}
