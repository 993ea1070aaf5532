export type OutgoingTopicKind = 'state' | 'availability' | 'ack' | 'error';

export interface CommandTopic {
  readonly deviceId: string;
  readonly verb: 'set' | 'get' | 'assume';
  readonly control: string | undefined;
}

/** The topic of a result contains the device id, so a longer id is cut to keep that topic valid. */
const MAX_ID_LENGTH = 200;

/** Builds and parses the topics under one base topic. */
export class Topics {
  readonly bridgeState: string;
  readonly commandFilters: readonly string[];
  /** Other bridges take commands on `<id>/<control>/set`. */
  readonly misorderedCommandFilter: string;

  constructor(readonly base: string) {
    this.bridgeState = `${base}/bridge/state`;
    this.commandFilters = ['set/#', 'get', 'assume/#'].map((suffix) => `${base}/+/${suffix}`);
    this.misorderedCommandFilter = `${base}/+/+/set`;
  }

  forDevice(deviceId: string, kind: OutgoingTopicKind): string {
    return `${this.base}/${deviceId}/${kind}`;
  }

  /** Moves a topic that `forDevice` gave under another base topic to this one. */
  rebase(deviceTopic: string): string {
    return [this.base, ...deviceTopic.split('/').slice(-2)].join('/');
  }

  /** Without `control`, this is the topic that takes JSON commands. */
  command(deviceId: string, control?: string): string {
    return `${this.base}/${deviceId}/set${control === undefined ? '' : `/${control}`}`;
  }

  parseCommand(topic: string): CommandTopic | undefined {
    const [deviceId = '', verb, ...rest] = this.levels(topic);
    if (verb !== 'set' && verb !== 'get' && verb !== 'assume') return undefined;
    return {
      deviceId: deviceId.slice(0, MAX_ID_LENGTH),
      verb,
      control: rest.length > 0 ? rest.join('/') : undefined,
    };
  }

  /** Returns the device id if this is a state topic. */
  parseState(topic: string): string | undefined {
    const [deviceId, kind, ...rest] = this.levels(topic);
    return kind === 'state' && rest.length === 0 ? deviceId : undefined;
  }

  /** The levels below the base topic. None for any other topic. */
  levels(topic: string): string[] {
    return topic.startsWith(`${this.base}/`) ? topic.slice(this.base.length + 1).split('/') : [];
  }
}
