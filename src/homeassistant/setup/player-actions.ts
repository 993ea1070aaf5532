import { stepDirectionsOf } from '../../profile/command.js';
import { controlNamed, INPUT, POWER, type Profile } from '../../profile/profile.js';
import { actionCall, type ActionCall } from '../discovery/entity.js';
import { sendCommand, type EntityIds } from './entity-ids.js';

type Actions = Readonly<Record<string, ActionCall>>;

/** Stands in for an entity's key in a printed player's unique id. */
export const PLAYER_KEY = 'media__player';

/** The ids of the entities that a player is made of. */
export function playerEntities(
  ids: EntityIds,
): Record<'power' | 'input' | 'volume' | 'mute', string | undefined> {
  return {
    power: ids.of('switch', POWER),
    input: ids.of('select', INPUT),
    volume: ids.of('number', 'volume'),
    mute: ids.of('switch', 'mute'),
  };
}

/** What a player does, by the name of its action. The template player and the universal player use the same names. */
export function playerActions(profile: Profile, ids: EntityIds): Actions {
  const { power, input, volume, mute } = playerEntities(ids);
  return {
    ...(power && {
      turn_on: actionCall('switch.turn_on', power),
      turn_off: actionCall('switch.turn_off', power),
    }),
    // A template that gave only the name would turn an input named "1.10" into the number 1.1.
    ...(input && { select_source: actionCall('select.select_option', input, "{{ {'option': source} }}") }),
    ...(volume && { volume_set: actionCall('number.set_value', volume, { value: volumeTemplate(volume) }) }),
    ...volumeSteps(profile, ids),
    ...(mute && { volume_mute: actionCall("switch.turn_{{ 'on' if is_volume_muted else 'off' }}", mute) }),
  };
}

/** The range comes from the entity, so a player follows a new `max_volume` without being made again. */
export function rangeVariables(entity: string): string {
  return `{% set low, high = state_attr('${entity}', 'min'), state_attr('${entity}', 'max') %}`;
}

/** Turns a level from 0 to 1 into the nearest volume that the device has. */
function volumeTemplate(entity: string): string {
  const variables = `${rangeVariables(entity)}{% set step = state_attr('${entity}', 'step') %}`;
  return `${variables}{{ [high, low + (volume_level * (high - low) / step) | round * step] | min | round(3) }}`;
}

/** The bridge counts the steps, as the state that Home Assistant has may be several presses old. */
function volumeSteps(profile: Profile, ids: EntityIds): Actions {
  const volume = controlNamed(profile, 'volume');
  const directions = volume ? stepDirectionsOf(volume) : [];
  return Object.fromEntries(
    directions.map((direction) => [`volume_${direction}`, sendCommand(ids, 'volume', direction)]),
  );
}
