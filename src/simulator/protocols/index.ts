import type { Profile } from '../../profile/profile.js';
import type { DeviceProtocol } from '../protocol.js';
import { binaryProtocol } from './binary.js';
import { lg } from './lg.js';
import { samsung } from './samsung.js';
import { sim2 } from './sim2.js';
import { textProtocolWithSetIds } from './text-set-ids.js';
import { textProtocol } from './text.js';

const BUILT_IN_PROTOCOLS = { lg, samsung, sim2 };

export function protocolOf({ protocol }: Profile): DeviceProtocol {
  if (protocol.driver === 'text')
    return protocol.setIds ? textProtocolWithSetIds(protocol, protocol.setIds) : textProtocol(protocol);
  return protocol.driver === 'binary' ? binaryProtocol(protocol) : BUILT_IN_PROTOCOLS[protocol.driver];
}
