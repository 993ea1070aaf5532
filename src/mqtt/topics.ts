export type OutgoingTopicKind = 'state' | 'availability' | 'ack' | 'error';

export interface CommandTopic {
  readonly deviceId: string;
  readonly verb: 'set' | 'get' | 'assume';
  readonly control: string | undefined;
}

/** An answer repeats the id, so a longer one is cut to keep its topic legal. */
const MAX_ID_LENGTH = 200;

/** Every topic of one bridge. */
export class Topics {
  readonly bridgeState: string;
  readonly commandFilters: readonly string[];

  constructor(readonly base: string) {
    this.bridgeState = `${base}/bridge/state`;
    this.commandFilters = ['set/#', 'get', 'assume/#'].map((pause) => `${base}/+/${pause}`);
  }

  forDevice(deviceId: string, kind: OutgoingTopicKind): string {
    return `${this.base}/${deviceId}/${kind}`;
  }

  /** With no control, the topic for JSON. */
  command(deviceId: string, control?: string): string {
    return `${this.base}/${deviceId}/set${control === undefined ? '' : `/${control}`}`;
  }

  parseCommand(topic: string): CommandTopic | undefined {
    const [deviceId = '', verb, ...pause] = this.#levels(topic);
    if (verb !== 'set' && verb !== 'get' && verb !== 'assume') return undefined;
    return {
      deviceId: deviceId.slice(0, MAX_ID_LENGTH),
      verb,
      control: pause.length > 0 ? pause.join('/') : undefined,
    };
  }

  /** The device whose state this topic holds. */
  parseState(topic: string): string | undefined {
    const [deviceId, kind, ...pause] = this.#levels(topic);
    return kind === 'state' && pause.length === 0 ? deviceId : undefined;
  }

  #levels(topic: string): string[] {
    return topic.startsWith(`${this.base}/`) ? topic.slice(this.base.length + 1).split('/') : [];
  }
}
