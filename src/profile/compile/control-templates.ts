import { checkTemplate } from '../../drivers/binary/rules.js';
import {
  hasPart,
  InvalidTemplateError,
  parseTemplate,
  type Template,
} from '../../drivers/binary/template.js';
import { CHECKSUMS } from '../../drivers/checksums.js';
import { COMMAND_PARTS, fixedLength } from '../../drivers/text/templates.js';
import type { Protocol } from '../profile.js';
import type { ErrorReporter, ProfileFile } from './file-format.js';

type TemplateKey = 'reply' | 'done';

const NAMES_COMMAND = 'a reply can come with no command before it. Write out the part that names the control';

/** Checks each control's `reply` and `done`, and adds them to the protocol. `report` is for `controls`. */
export function withControlTemplates(protocol: Protocol, file: ProfileFile, report: ErrorReporter): Protocol {
  const controls = Object.entries(file.controls ?? {});
  const textsOf = (key: TemplateKey): (readonly [name: string, text: string])[] =>
    controls.flatMap(([name, control]) =>
      control[key] === undefined ? [] : [[name, control[key]] as const],
    );

  function parseAll(key: TemplateKey): Map<string, Template> {
    const checksum = file.protocol?.checksum && CHECKSUMS[file.protocol.checksum];
    const templates = new Map<string, Template>();
    for (const [name, text] of textsOf(key)) {
      try {
        const template = checkTemplate(parseTemplate(text, checksum), key === 'reply' ? 'value' : 'done');
        if (key === 'reply' && hasPart(template, 'command')) report([name, key], NAMES_COMMAND);
        templates.set(text, template);
      } catch (error) {
        if (!(error instanceof InvalidTemplateError)) throw error;
        report([name, key], error.message);
      }
    }
    return templates;
  }

  if (protocol.driver === 'binary')
    return { ...protocol, replies: parseAll('reply'), ownDone: parseAll('done') };
  if (protocol.driver !== 'text') {
    for (const key of ['reply', 'done'] as const)
      for (const [name] of textsOf(key))
        report([name, key], `${key} is for the text and binary drivers. Remove it`);
    return protocol;
  }

  const replies = textsOf('reply');
  if (replies.length === 0) return protocol;
  for (const [name, text] of replies) {
    const problem = problemWithTextReply(text);
    if (problem !== undefined) report([name, 'reply'], problem);
  }
  // The echo of a query has the form of a status: `SI?` would be the input `?`.
  const queries = controls.flatMap(([, { read = [] }]) =>
    [read].flat().map((query) => (typeof query === 'string' ? query : query.code)),
  );
  return {
    ...protocol,
    replies: [...new Set(replies.map(([, text]) => text))],
    skip: [...new Set([...(protocol.skip ?? []), ...queries])],
  };
}

function problemWithTextReply(text: string): string | undefined {
  if (text.split('<value>').length !== 2)
    return 'a reply has one <value>. Put it where the value comes, with no number of digits';
  if (/<command>|<name>/.test(text) || text.search(COMMAND_PARTS) >= 0) return NAMES_COMMAND;
  if (fixedLength(text) === 0)
    return 'this matches every line. Add the text that names the control. If the device sends none, use protocol.value';
  return undefined;
}
