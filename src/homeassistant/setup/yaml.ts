import { stringify } from 'yaml';

/** Home Assistant reads YAML 1.1, in which a device named "No" or "16:9" needs quotes. */
export function toYaml(data: unknown): string {
  return stringify(data, { version: '1.1', lineWidth: 0, aliasDuplicateObjects: false });
}
