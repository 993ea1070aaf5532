/** One field of the Home Assistant app's form. Its key is that of the configuration. */
export interface Field {
  readonly name: string;
  readonly description: string;
  /** In Supervisor's notation. In brackets, it is a list of that type. */
  readonly type: string | readonly [string];
}

export interface Section extends Omit<Field, 'type'> {
  readonly fields: Readonly<Record<string, Field>>;
}

/** A placeholder for the ids of the shipped models. */
export const MODEL_IDS_PLACEHOLDER = '<models>';

export const DEVICES: Section = {
  name: 'Devices',
  description:
    'One entry for each TV, projector, receiver or amplifier zone. Only Model and Port are needed.',
  fields: {
    model: {
      name: 'Model',
      description: 'The brand and protocol of the device.',
      type: `list(${MODEL_IDS_PLACEHOLDER})`,
    },
    // Not Supervisor's own type for a port, which takes no network address and stops the app while the adapter is
    // unplugged.
    port: {
      name: 'Port',
      description:
        "A path such as /dev/serial/by-id/usb-…, or tcp://host:port, or esphome://host/NAME, or simulator to try the app with no device. The app's log lists the paths at each start.",
      type: 'str',
    },
    name: { name: 'Name', description: 'The name of the device in Home Assistant.', type: 'str?' },
    area: { name: 'Area', description: 'The area that the device is first put in.', type: 'str?' },
    id: {
      name: 'ID',
      description:
        'Part of each entity id, such as cinema. Default: the name of the model, so two devices of one model need it. A new ID makes new entities.',
      type: 'str?',
    },
    inputs: {
      name: 'Inputs',
      description: 'Offer only these inputs. Write HDMI 1, or HDMI 1 = Blu-ray to rename it.',
      type: ['str?'],
    },
    max_volume: {
      name: 'Maximum volume',
      description:
        "The highest volume that can be set from here, on the device's own scale. It is the top of the slider.",
      type: 'float?',
    },
    set_id: {
      name: 'Set ID',
      description:
        "For LG TVs and many displays, the number in the device's menu (default: 1). For a Monoprice amplifier, the zone: 11 to 36.",
      type: 'int?',
    },
    baud_rate: {
      name: 'Baud rate',
      description: "Only if the device's menu shows another speed than the model's usual one.",
      type: 'int?',
    },
    encryption_key: {
      name: 'Encryption key',
      description:
        "For an esphome:// port: the key under api, encryption in the board's ESPHome configuration.",
      type: 'password?',
    },
  },
};

export const BROKER: Section = {
  name: 'Broker',
  description: 'Leave this empty to use the Mosquitto broker app.',
  fields: {
    url: {
      name: 'URL',
      description: 'Another broker: host, host:port, or a URL such as mqtts://host.',
      type: 'str?',
    },
    username: { name: 'Username', description: 'The user to log in as.', type: 'str?' },
    password: { name: 'Password', description: "That user's password.", type: 'password?' },
    base_topic: {
      name: 'Base topic',
      description: 'Default: av2mqtt. Each bridge on a broker needs its own.',
      type: 'str?',
    },
  },
};

export const LOG_LEVEL: Field = {
  name: 'Log level',
  description: 'Default: info. debug shows every byte to and from the devices.',
  type: 'list(debug|info|warn|error)?',
};

export const PRINT_YAML: Field = {
  name: 'Print players and cards',
  description:
    'At each start, write into the log a media player and a remote control card for each device, for you to copy.',
  type: 'bool?',
};

const CONFIG_KEYS =
  /\b(?:mqtt\.(\w+)|devices\.[\w-]+\.(\w+)|(set_id|max_volume|baud_rate|encryption_key))\b/g;

/** Replaces each configuration key in a message with its label in the form, if it has one. */
export function withFormLabels(message: string): string {
  return message.replace(CONFIG_KEYS, (match, brokerKey?: string, deviceKey?: string, bareKey?: string) => {
    const field =
      brokerKey === undefined ? DEVICES.fields[deviceKey ?? bareKey ?? ''] : BROKER.fields[brokerKey];
    return field ? `“${field.name}”` : match;
  });
}
