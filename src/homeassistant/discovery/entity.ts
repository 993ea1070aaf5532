import { slug } from '../../common/text.js';
import type { Placement } from '../../profile/profile.js';

/** One entity, without the fields that all entities of a device share. */
export interface Entity {
  readonly platform:
    'switch' | 'select' | 'number' | 'button' | 'sensor' | 'binary_sensor' | 'event' | 'notify';
  /** Unique within a device. A button's key is `<control>__<option>`, and no control's name contains `__`. */
  readonly key: string;
  readonly name: string;
  readonly icon: string | undefined;
  readonly placement: Placement;
  /** The control that it sets. */
  readonly control?: string;
  /** True if it sends JSON messages, for any control. */
  readonly takesJsonCommands?: boolean;
  /** The template that takes its value from the device's state. */
  readonly template?: string;
  /** The device's topic that the template reads, if not its state. */
  readonly sourceTopic?: 'error';
  /** True if only Domoticz is to apply the template, while other hubs assume the state. */
  readonly isAssumed?: boolean;
  readonly isDiagnostic?: boolean;
  /** True if it starts hidden from area pages. An entity that Home Assistant already has stays as it is. */
  readonly isHidden?: boolean;
  /** The template that takes its attributes from the device's state. */
  readonly attributes?: string;
  /** The platform's own keys. */
  readonly settings?: Readonly<Record<string, unknown>>;
}

/** The id that Home Assistant gives an entity, unless that one is taken. */
export function entityId(deviceId: string, { platform, key }: Pick<Entity, 'platform' | 'key'>): string {
  return `${platform}.${slug(`${deviceId} ${key}`)}`;
}

export interface ActionCall {
  readonly action: string;
  readonly target: { readonly entity_id: string };
  /** The fields, or one template that gives them all. */
  readonly data?: Readonly<Record<string, string>> | string | undefined;
}

export function actionCall(action: string, entity: string, data?: ActionCall['data']): ActionCall {
  return { action, target: { entity_id: entity }, data };
}
