import { controlNamed, INPUT, optionsOf, type Profile } from '../../profile/profile.js';
import { checksumOf } from './checksum.js';
import type { EntityIds } from './entity-ids.js';
import { playerActions, playerEntities, rangeVariables } from './player-actions.js';

/** The fields of a template helper's form. */
export type PlayerOptions = Readonly<Record<string, unknown>>;

/**
 * A comment that starts the state template. It shows whose player this is, and whether the user has edited it, so
 * nothing has to be stored elsewhere. Do not change this format: users' players have it.
 */
const SIGNATURE = /^\{# Made by av2mqtt for (\S+), checksum (\w+) #\}/;

/**
 * The options of a device's template player, or undefined if it has nothing to play with. Only ids go into the
 * templates, and never a name that the user chose.
 */
export function templatePlayerOptions(
  profile: Profile,
  ids: EntityIds,
  owner: { readonly identifier: string; readonly registryId: string },
): PlayerOptions | undefined {
  const actions = Object.entries(withBothStepsOrNone(playerActions(profile, ids)));
  if (actions.length === 0) return undefined;

  const { power, input, volume, mute } = playerEntities(ids);
  const main = power ?? ids.command;
  // A player whose state is unknown has no buttons at all, so nobody could turn it on.
  const state = power ? `{{ 'on' if is_state('${power}', 'on') else 'off' }}` : "{{ 'on' }}";
  // Home Assistant logs an error for a template that gives `unknown` or `unavailable`.
  const options = {
    device_id: owner.registryId,
    state,
    source: input && sourceTemplate(input, profile),
    source_list: input && `{{ state_attr('${input}', 'options') or [] }}`,
    volume_level: volume && volumeLevelTemplate(volume),
    is_volume_muted: mute && `{{ is_state('${mute}', 'on') if has_value('${mute}') else none }}`,
    ...Object.fromEntries(actions.map(([name, action]) => [name, [action]])),
    additional_options: {
      availability: `{{ states['${main}'] is not none and not is_state('${main}', 'unavailable') }}`,
    },
  };
  const signature = `{# Made by av2mqtt for ${owner.identifier}, checksum ${checksumOf(options)} #}`;
  return { ...options, state: signature + state };
}

/** A player's name is a template too. This one follows the device's name, also if the user changes that. */
export function nameTemplate(registryId: string): string {
  return `{{ device_attr('${registryId}', 'name_by_user') or device_attr('${registryId}', 'name') or 'Media player' }}`;
}

export interface Signature {
  /** The identifier of the device for which the player was made. */
  readonly identifier: string;
  readonly isEdited: boolean;
}

/** Returns undefined for a player that av2mqtt did not make. */
export function signatureOf(options: PlayerOptions): Signature | undefined {
  if (typeof options.state !== 'string') return undefined;
  const [, identifier, checksum] = SIGNATURE.exec(options.state) ?? [];
  if (identifier === undefined) return undefined;
  const unsigned = { ...options, state: options.state.replace(SIGNATURE, '') };
  return { identifier, isEdited: checksumOf(unsigned) !== checksum };
}

/** The template player refuses one direction without the other. */
function withBothStepsOrNone<Action>(actions: Readonly<Record<string, Action>>): Record<string, Action> {
  const { volume_up: up, volume_down: down, ...others } = actions;
  return up && down ? actions : others;
}

function sourceTemplate(entity: string, profile: Profile): string {
  const input = controlNamed(profile, INPUT);
  const misread = (input ? optionsOf(input) : []).map(({ name }) => name).filter(isMisreadAsNumber);
  const isReadable = misread.length > 0 ? ` and input not in ${JSON.stringify(misread)}` : '';
  const isListed = `input in (state_attr('${entity}', 'options') or [])`;
  return `{% set input = states('${entity}') %}{{ input if ${isListed}${isReadable} else none }}`;
}

/** Home Assistant reads a template's result "1.10" as 1.1, and then logs an error, as no input has that name. */
function isMisreadAsNumber(name: string): boolean {
  const isNumber = /^[+-]?(?!0\d)(\d+\.?\d*|\.\d+)$/.test(name);
  const isWrittenAsPythonDoes = /^-?\d+(\.0|\.\d*[1-9])?$/.test(name);
  return isNumber && !isWrittenAsPythonDoes;
}

function volumeLevelTemplate(entity: string): string {
  const level = `[1, (states('${entity}') | float - low) / (high - low)] | min`;
  return `${rangeVariables(entity)}{{ ${level} if has_value('${entity}') and high > low else none }}`;
}
