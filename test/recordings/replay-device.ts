import { parseDuration } from '../../src/common/duration.js';
import { required } from '../support/helpers.js';
import { bytesOf, type Recording, type Rule, type Step } from './format.js';

const DEFAULT_DELAY = '10ms';

/** A fake device that replies only from its recording, independent of the profile, driver and simulator. */
export function createReplayDevice(recording: Recording, sendToBridge: (bytes: Buffer) => void) {
  const key = (text: string) => bytesOf(text, recording).toString('hex');
  const rules = new Map<string, Rule>();
  const uses = new Map<Rule, number>();
  let otherwise = '';
  let heard: string[] = [];

  return {
    begin({ forget, set = [], otherwise: fallback }: Step) {
      if (forget) rules.clear();
      for (const rule of set) {
        rules.set(key(rule.hears), rule);
        uses.set(rule, 0);
      }
      otherwise = fallback ?? (forget ? '' : otherwise);
      heard = [];
    },

    receive(request: Buffer) {
      heard.push(request.toString('hex'));
      const rule = rules.get(request.toString('hex'));
      const useCount = rule ? required(uses.get(rule)) : 0;
      if (rule) uses.set(rule, useCount + 1);
      const answers = rule ? (rule.says ?? []) : [otherwise];
      const answer = bytesOf(answers[useCount] ?? answers.at(-1) ?? '', recording);
      if (answer.length > 0)
        setTimeout(sendToBridge, required(parseDuration(rule?.after ?? DEFAULT_DELAY)), answer);
    },

    /** How often this request has been received in the current step. */
    count: (request: string) => heard.filter((bytes) => bytes === key(request)).length,
    neverHeard: () => [...uses].filter(([, count]) => count === 0).map(([{ hears }]) => hears),
  };
}
