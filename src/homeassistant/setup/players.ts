import { normaliseName } from '../../common/text.js';
import type { DeviceConfig } from '../../config/config.js';
import type { DeviceKind } from '../../profile/profile.js';
import type { Discovery } from '../discovery/discovery.js';
import { asRecord, type Api } from './api/api.js';
import { isPlayer, type RegisteredEntity } from './api/registry.js';
import {
  createPlayerHelper,
  deleteHelper,
  entityIdOfHelper,
  listPlayerHelpers,
  reloadHelper,
  setHelperTitle,
  updatePlayerHelper,
  type PlayerHelper,
} from './api/template-helpers.js';
import { checksumOf } from './checksum.js';
import type { DiscoveredDevice } from './discovered-device.js';
import { PLAYER_KEY } from './player-actions.js';
import { nameTemplate, signatureOf, templatePlayerOptions, type PlayerOptions } from './template-player.js';

/** What people call each kind of device, as in "turn on the TV in the lobby". */
const ALIASES: Readonly<Record<DeviceKind, string>> = {
  tv: 'TV',
  projector: 'Projector',
  receiver: 'Receiver',
  speaker: 'Speaker',
};

export interface Session {
  readonly api: Api;
  readonly discovery: Discovery;
  readonly entities: readonly RegisteredEntity[];
  readonly onProgress: (line: string) => void;
}

/** A helper that an earlier run made for this bridge. */
export interface OwnPlayer extends PlayerHelper {
  /** The device's id in the configuration. */
  readonly id: string;
  readonly isEdited: boolean;
}

export async function listOwnPlayers({ api, discovery, entities }: Session): Promise<OwnPlayer[]> {
  const prefix = discovery.nodeId('');
  return (await listPlayerHelpers(api, entities)).flatMap((helper) => {
    const signature = signatureOf(helper.options);
    if (!signature?.identifier.startsWith(prefix)) return [];
    return { ...helper, id: signature.identifier.slice(prefix.length), isEdited: signature.isEdited };
  });
}

export async function removePlayer({ api, onProgress }: Session, player: OwnPlayer): Promise<void> {
  if (player.isEdited) {
    onProgress(
      `${player.id}: kept ${nameOf(player)}, because you have edited it. You can delete it under Settings > Devices & services > Helpers.`,
    );
    return;
  }
  await deleteHelper(api, player.entryId);
  onProgress(`${player.id}: removed ${nameOf(player)}.`);
}

/** Gives each device one player. Returns the ids of those that got none, as Home Assistant has no template player. */
export async function setUpPlayers(
  session: Session,
  devices: readonly DiscoveredDevice[],
  ownPlayers: readonly OwnPlayer[],
): Promise<string[]> {
  const { api, discovery, onProgress } = session;
  const unsupported: string[] = [];
  for (const found of devices) {
    const { device, registryId, ids } = found;
    const options = templatePlayerOptions(device.profile, ids, {
      identifier: discovery.nodeId(device.id),
      registryId,
    });
    const own = ownPlayers.find(({ id }) => id === device.id);
    const outcome = own
      ? await updatePlayer(api, own, found, options)
      : await addPlayer(session, found, options);
    if (outcome === undefined) unsupported.push(device.id);
    else onProgress(`${device.id}: ${outcome}`);
  }
  return unsupported;
}

async function addPlayer(
  session: Session,
  { device, registryId, name }: DiscoveredDevice,
  options: PlayerOptions | undefined,
): Promise<string | undefined> {
  const { api } = session;
  const pasted = await findPastedPlayer(session, device);
  if (pasted)
    return `kept ${pasted}, from your configuration.yaml. For a player that joins the device's area, remove that one, restart Home Assistant, and run this again.`;
  const usersOwn = session.entities.find((each) => isPlayer(each) && each.deviceId === registryId);
  if (usersOwn) return `kept your own player, ${usersOwn.entityId}.`;
  if (!options) return 'needs no player, as it has no power, input, volume or mute.';

  const fields = { ...options, name: nameTemplate(registryId), device_class: device.profile.kind };
  const entryId = await createPlayerHelper(api, fields);
  if (entryId === undefined) return undefined;
  await setHelperTitle(api, entryId, name);
  const entityId = await entityIdOfHelper(api, entryId);
  if (!entityId) return 'created a player, but Home Assistant did not start it. Its log says why.';
  await addAlias(api, entityId, name, ALIASES[device.profile.kind]);
  return `created ${entityId}.`;
}

async function updatePlayer(
  api: Api,
  player: OwnPlayer,
  { device, name }: DiscoveredDevice,
  options: PlayerOptions | undefined,
): Promise<string> {
  const { entryId, entity, title } = player;
  if (player.isEdited)
    return `kept ${nameOf(player)}, because you have edited it. For a new one, delete it and run this again.`;
  if (!options) {
    await deleteHelper(api, entryId);
    return `removed ${nameOf(player)}, as the device has no power, input, volume or mute.`;
  }
  const hasOldOptions = checksumOf(options) !== checksumOf(player.options);
  // The player has a name of its own only if the device has been renamed.
  const oldName = entity && !entity.isDisabled ? entity.originalName : undefined;
  const hasOldName = Boolean(oldName) && oldName !== name;
  const hadOldClass =
    entity !== undefined && (await updateDeviceClass(api, entity.entityId, device.profile.kind));
  if (!hasOldOptions && !hasOldName && !hadOldClass) return `${nameOf(player)} is up to date.`;

  // Either of these makes Home Assistant read the name again.
  if (hasOldOptions) await updatePlayerHelper(api, entryId, options);
  else await reloadHelper(api, entryId);
  if (hasOldName && title === oldName) await setHelperTitle(api, entryId, name);
  return `updated ${nameOf(player)}.`;
}

/** Returns the entity id of a player that `av2mqtt media-player` printed. */
async function findPastedPlayer(
  { api, discovery, entities }: Session,
  { id }: DeviceConfig,
): Promise<string | undefined> {
  const uniqueId = discovery.uniqueId(id, PLAYER_KEY);
  const player = entities.find((each) => each.integration === 'universal' && each.uniqueId === uniqueId);
  if (!player || player.isDisabled) return player?.entityId;
  // A player stays registered after its YAML is gone, with a state that is marked as restored.
  const { attributes } = await api.request('GET', `states/${player.entityId}`);
  return asRecord(attributes).restored === true ? undefined : player.entityId;
}

/** A helper's class is fixed when it is made, so override it if the model is now of another kind. Returns true if so. */
async function updateDeviceClass(api: Api, entityId: string, kind: DeviceKind): Promise<boolean> {
  const entry = asRecord(await api.command('config/entity_registry/get', { entity_id: entityId }));
  // An override that is already there may be the user's.
  if (entry.device_class || entry.original_device_class === kind) return false;
  await api.command('config/entity_registry/update', { entity_id: entityId, device_class: kind });
  return true;
}

async function addAlias(api: Api, entityId: string, name: string, alias: string): Promise<void> {
  if (normaliseName(name) === normaliseName(alias)) return;
  // The list starts with an entry that stands for the entity's own name.
  const { aliases } = asRecord(await api.command('config/entity_registry/get', { entity_id: entityId }));
  const existing: unknown[] = Array.isArray(aliases) ? aliases : [];
  await api.command('config/entity_registry/update', { entity_id: entityId, aliases: [...existing, alias] });
}

function nameOf({ entity }: PlayerHelper): string {
  return entity?.entityId ?? 'the player';
}
