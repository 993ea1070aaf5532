import { loadConfig } from '../../../src/config/load.js';
import { Discovery } from '../../../src/homeassistant/discovery/discovery.js';
import { Topics } from '../../../src/mqtt/topics.js';
import { required } from '../../support/helpers.js';
import { pickDevices, type FullStack } from './full-stack.js';
import type { HomeAssistant } from './home-assistant.js';

const OPTIONS_FLOWS = '/api/config/config_entries/options/flow';

interface Field {
  name: string;
  description?: { suggested_value: unknown };
  schema?: Field[];
}

/** Announces a device as release e7733ca did: with nothing hidden, and with mute among the main controls. */
export async function announceAsReleased(stack: FullStack, id: string) {
  const { devices } = loadConfig(stack.configWith(pickDevices(stack.devices, (each) => each === id))).config;
  const discovery = new Discovery('homeassistant', new Topics('av2mqtt'));
  for (const { topic, payload } of discovery.messagesOf(required(devices[0]))) {
    const config = JSON.parse(payload) as Record<string, unknown>;
    delete config.visible_by_default;
    if (topic.endsWith('mute/config')) delete config.entity_category;
    await stack.mqtt.publish(topic, JSON.stringify(config), true);
  }
}

/** Finds the template players, and edits them through their forms as a user does. */
export function playerHelpers(ha: () => HomeAssistant) {
  async function entityOf(id: string) {
    const entities = await ha().entities();
    const { device_id } = required(
      entities.find(({ unique_id }) => unique_id === `av2mqtt_${id}-last_error`),
    );
    return required(entities.find((each) => each.platform === 'template' && each.device_id === device_id));
  }
  const openForm = async (id: string) =>
    ha().post<{ flow_id: string; data_schema: Field[] }>(OPTIONS_FLOWS, {
      handler: (await entityOf(id)).config_entry_id,
    });
  const valuesIn = (fields: Field[]): Record<string, unknown> =>
    Object.fromEntries(
      fields.map(({ name, schema, description }) => [
        name,
        schema ? valuesIn(schema) : description?.suggested_value,
      ]),
    );
  return {
    playerOf: async (id: string) => (await entityOf(id)).entity_id,
    helpers: () => ha().ws<{ title: string }[]>({ type: 'config_entries/get', domain: 'template' }),
    readOptions: async (id: string) => valuesIn((await openForm(id)).data_schema),
    saveOptions: async (id: string, options: object) =>
      ha().post(`${OPTIONS_FLOWS}/${(await openForm(id)).flow_id}`, options),
  };
}
