import { asRecords, asText, type Api } from './api.js';

export interface RegisteredEntity {
  readonly entityId: string;
  /** The integration that it comes from, such as `mqtt`. */
  readonly integration: string | undefined;
  readonly uniqueId: string | undefined;
  readonly deviceId: string | undefined;
  readonly entryId: string | undefined;
  /** The name that its integration gave it, without the device's name at its start. */
  readonly originalName: string | undefined;
  readonly isDisabled: boolean;
  /** False if it is under Configuration or Diagnostic. */
  readonly isPrimary: boolean;
}

export async function listEntities(api: Api): Promise<RegisteredEntity[]> {
  return asRecords(await api.command('config/entity_registry/list')).map((entity) => ({
    entityId: String(entity.entity_id),
    integration: asText(entity.platform),
    uniqueId: asText(entity.unique_id),
    deviceId: asText(entity.device_id),
    entryId: asText(entity.config_entry_id),
    originalName: asText(entity.original_name),
    isDisabled: Boolean(entity.disabled_by),
    isPrimary: !entity.entity_category,
  }));
}

/** Each device's name by its id. The user's own name for it comes first. */
export async function listDeviceNames(api: Api): Promise<Map<unknown, string | undefined>> {
  const devices = asRecords(await api.command('config/device_registry/list'));
  return new Map(devices.map((device) => [device.id, asText(device.name_by_user ?? device.name)?.trim()]));
}

export function isPlayer({ entityId }: RegisteredEntity): boolean {
  return entityId.startsWith('media_player.');
}
