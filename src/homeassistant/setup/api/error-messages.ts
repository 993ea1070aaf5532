import { excerpt, isRecord, messageOf } from '../../../common/text.js';
import { EXAMPLE_URL } from './address.js';

export const WHERE_TO_GET_A_TOKEN =
  'In Home Assistant, open your profile, then Security, and create a long-lived access token';

export const BAD_TOKEN = `Home Assistant refused the token. ${WHERE_TO_GET_A_TOKEN}. Copy all of it`;

export const NOT_AN_ADMINISTRATOR =
  "the token's user is not an administrator, and only an administrator may add players and dashboards. Log in to Home Assistant as one, and create the token there";

export const STILL_STARTING = 'Home Assistant is still starting. Wait until it has started, and try again';

export const RUN_AGAIN = 'Check that it is running, and try again. What is already done is kept';

export function explainNotHomeAssistant(url: string, cause: string): string {
  return `${url} does not answer as Home Assistant does (${cause}). Give its address with no page after it, such as ${EXAMPLE_URL}. A proxy in front of it must allow WebSockets`;
}

export function explainConnectionError(url: string, error: unknown): string {
  const code = isRecord(error) && typeof error.code === 'string' ? error.code : '';
  if (/CERT|SIGNATURE/.test(code))
    return `the certificate of ${url} is not trusted (${code}). Use the host name that is in the certificate. If you signed it yourself, set NODE_EXTRA_CA_CERTS to its file`;
  if (code === 'EPROTO' || code.startsWith('ERR_SSL'))
    return `${url} does not use TLS. Start the URL with http://`;
  return `cannot reach Home Assistant at ${url}: ${excerpt(messageOf(error))}. Check that it is running, and that this is the address at which you open it, with http or https and the port`;
}

/** For a request that Home Assistant understood and refused. */
export function explainRefusal(request: string, reason: string): string {
  return `Home Assistant refused ${request}: ${reason}. Its log, under Settings > System > Logs, may say why`;
}
