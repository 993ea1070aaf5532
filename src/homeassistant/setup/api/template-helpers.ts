import { excerpt } from '../../../common/text.js';
import { UserError } from '../../../common/user-error.js';
import { asRecord, asRecords, type Api } from './api.js';
import { explainRefusal } from './error-messages.js';
import { isPlayer, type RegisteredEntity } from './registry.js';
import type { Message } from './websocket.js';

const CREATION_FLOWS = 'config/config_entries/flow';
const OPTIONS_FLOWS = 'config/config_entries/options/flow';

/** A media player under Settings > Devices & services > Helpers. */
export interface PlayerHelper {
  readonly entryId: string;
  readonly title: string;
  readonly options: Message;
  /** Missing if Home Assistant could not start the helper. */
  readonly entity: RegisteredEntity | undefined;
}

export async function listPlayerHelpers(
  api: Api,
  entities: readonly RegisteredEntity[],
): Promise<PlayerHelper[]> {
  const helpers: PlayerHelper[] = [];
  for (const entry of asRecords(await api.command('config_entries/get', { domain: 'template' }))) {
    const entryId = String(entry.entry_id);
    const entity = entities.find((each) => each.entryId === entryId);
    if (entity && !isPlayer(entity)) continue;
    // The only way to read a helper's options is to open its form.
    const form = await api.request('POST', OPTIONS_FLOWS, { handler: entryId });
    await cancel(api, OPTIONS_FLOWS, form);
    if (form.step_id === 'media_player')
      helpers.push({ entryId, title: String(entry.title), options: valuesIn(form.data_schema), entity });
  }
  return helpers;
}

/** Returns the new helper's entry id, or undefined if this Home Assistant has no template player. */
export async function createPlayerHelper(api: Api, fields: Message): Promise<string | undefined> {
  const menu = await api.request('POST', CREATION_FLOWS, { handler: 'template' });
  if (!Array.isArray(menu.menu_options) || !menu.menu_options.includes('media_player')) {
    await cancel(api, CREATION_FLOWS, menu);
    return undefined;
  }
  const form = await api.request('POST', pathOf(CREATION_FLOWS, menu), { next_step_id: 'media_player' });
  const { result } = await submit(api, CREATION_FLOWS, form, fields);
  return String(asRecord(result).entry_id);
}

/** Returns undefined if Home Assistant could not start the helper. */
export async function entityIdOfHelper(api: Api, entryId: string): Promise<string | undefined> {
  const { entity } = asRecord(
    await api.command('search/related', { item_type: 'config_entry', item_id: entryId }),
  );
  const ids: unknown[] = Array.isArray(entity) ? entity : [];
  return ids.map(String).find((id) => id.startsWith('media_player.'));
}

export async function updatePlayerHelper(api: Api, entryId: string, options: Message): Promise<void> {
  const form = await api.request('POST', OPTIONS_FLOWS, { handler: entryId });
  await submit(api, OPTIONS_FLOWS, form, options);
}

export async function setHelperTitle(api: Api, entryId: string, title: string): Promise<void> {
  await api.command('config_entries/update', { entry_id: entryId, title });
}

export async function reloadHelper(api: Api, entryId: string): Promise<void> {
  await api.request('POST', `config/config_entries/entry/${entryId}/reload`);
}

export async function deleteHelper(api: Api, entryId: string): Promise<void> {
  await api.request('DELETE', `config/config_entries/entry/${entryId}`);
}

async function submit(api: Api, flows: string, form: Message, fields: Message): Promise<Message> {
  const answer = await api.request('POST', pathOf(flows, form), fields);
  if (answer.type === 'create_entry') return answer;
  await cancel(api, flows, answer);
  throw new UserError(explainRefusal('a media player', excerpt(JSON.stringify(answer.errors ?? answer))));
}

/** A form that is left open stays in Home Assistant until it restarts. */
async function cancel(api: Api, flows: string, step: Message): Promise<void> {
  if (step.type === 'form' || step.type === 'menu') await api.request('DELETE', pathOf(flows, step));
}

function pathOf(flows: string, step: Message): string {
  return `${flows}/${String(step.flow_id)}`;
}

/** The values with which a form is filled in. A section of the form has a schema of its own. */
function valuesIn(schema: unknown): Message {
  return Object.fromEntries(
    asRecords(schema).map((field) => [
      String(field.name),
      field.schema ? valuesIn(field.schema) : asRecord(field.description).suggested_value,
    ]),
  );
}
