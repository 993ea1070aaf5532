import { parseDuration } from '../../src/common/duration.js';
import { must } from '../support/basics.js';
import { bytesOf, type Recording, type Rule, type Step } from './format.js';

const USUAL_DELAY = '10ms';

/** A set that knows nothing but its recording: no profile, no driver, no simulator. */
export function recordedSet(recording: Recording, say: (bytes: Buffer) => void) {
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
      const turn = rule ? must(uses.get(rule)) : 0;
      if (rule) uses.set(rule, turn + 1);
      const answers = rule ? (rule.says ?? []) : [otherwise];
      const answer = bytesOf(answers[turn] ?? answers.at(-1) ?? '', recording);
      if (answer.length > 0) setTimeout(say, must(parseDuration(rule?.after ?? USUAL_DELAY)), answer);
    },

    /** How often this request has come in the present step. */
    count: (request: string) => heard.filter((bytes) => bytes === key(request)).length,
    neverHeard: () => [...uses].filter(([, count]) => count === 0).map(([{ hears }]) => hears),
  };
}
