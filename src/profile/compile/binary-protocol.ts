import { excerpt, joinWords } from '../../common/text.js';
import { bytesOfCode, type BinaryProtocol } from '../../drivers/binary/driver.js';
import { checkTemplate, type TemplateRole } from '../../drivers/binary/rules.js';
import {
  hasPart,
  InvalidTemplateError,
  parseTemplate,
  type Template,
} from '../../drivers/binary/template.js';
import { CHECKSUMS } from '../../drivers/checksums.js';
import { refusal, type RefusalCause } from '../../drivers/driver.js';
import { reporterFor, type ErrorReporter, type ProtocolFile } from './file-format.js';
import { compileSetIds } from './set-ids.js';

const REFUSAL_TABLES = ['refused', 'unfit', 'busy', 'garbled', 'failed'] as const;
const TEXT_ONLY_KEYS = ['start', 'end', 'echo', 'notices', 'acknowledges_reads'] as const;

/**
 * Returns undefined if the request or query template has an error, because no code can be checked without it.
 */
export function compileBinary(
  file: ProtocolFile,
  hasQueries: boolean,
  report: ErrorReporter,
): BinaryProtocol | undefined {
  const checksum = file.checksum && CHECKSUMS[file.checksum];

  function templateOrReport(path: readonly string[], make: () => Template): Template[] {
    try {
      return [make()];
    } catch (error) {
      if (!(error instanceof InvalidTemplateError)) throw error;
      report(path, error.message);
      return [];
    }
  }

  function templatesAt(key: 'request' | 'read' | 'done' | 'value' | 'skip', role: TemplateRole): Template[] {
    return [file[key] ?? []]
      .flat()
      .flatMap((text, index) =>
        templateOrReport([key, String(index)], () => checkTemplate(parseTemplate(text, checksum), role)),
      );
  }

  const errorFrames = (file.error ?? []).flatMap((text, index) =>
    templateOrReport(['error', String(index)], () => {
      const frame = parseTemplate(text, checksum);
      checkTemplate(withError(frame, parseTemplate('00', undefined)), 'other');
      return frame;
    }),
  );

  const refusals = REFUSAL_TABLES.flatMap((table) =>
    Object.entries(file[table] ?? {}).flatMap(([text, reason]) =>
      templateOrReport([table, text], () => parseTemplate(text, checksum)).flatMap((parsed) => {
        const isErrorCode =
          file.error !== undefined && parsed.every(({ kind }) => kind === 'byte' || kind === 'any');
        return (isErrorCode ? errorFrames.map((frame) => withError(frame, parsed)) : [parsed])
          .flatMap((frame) => templateOrReport([table, text], () => checkTemplate(frame, 'other')))
          .map((template) => ({ ...refusal(causeOf(table, text, file), reason), template }));
      }),
    ),
  );

  const [request] = templatesAt('request', 'request');
  const [query = request] = templatesAt('read', 'request');
  const isText = file.codes === 'text';
  const protocol = {
    done: templatesAt('done', 'done'),
    value: templatesAt('value', 'value'),
    skip: templatesAt('skip', 'other'),
    refusals,
    replies: new Map<string, Template>(),
    ownDone: new Map<string, Template>(),
    unanswered: file.unanswered ?? [],
    isText,
    radix: file.numbers === 'decimal' ? 10 : 16,
  } as const;
  checkKeys(file, hasQueries, report);
  if (!request || !query) return undefined;
  return { ...protocol, request, query, setIds: setIdsOf(file, request, report) };
}

function withError(frame: Template, error: Template): Template {
  const at = frame.findIndex(({ kind }) => kind === 'error');
  if (at < 0) throw new InvalidTemplateError('this has no <error>. Put it where the refusals differ');
  return frame.toSpliced(at, 1, { kind: 'mark', mark: '(' }, ...error, { kind: 'mark', mark: ')' });
}

function causeOf(
  table: (typeof REFUSAL_TABLES)[number],
  text: string,
  { busy = {}, refused = {} }: ProtocolFile,
): RefusalCause {
  if (Object.hasOwn(busy, text) && Object.hasOwn(refused, text)) return 'busy_or_unsupported';
  return table === 'refused' ? 'unsupported' : table;
}

function checkKeys(file: ProtocolFile, hasQueries: boolean, report: ErrorReporter): void {
  for (const key of TEXT_ONLY_KEYS.filter((each) => file[each] !== undefined))
    report([key], `${key} is for the text driver. Remove it, and put all of a frame in its template`);
  if (file.request === undefined)
    report(['request'], "the binary driver needs to know a command's frame. Add request: 'AA <command>'");
  if (hasQueries && file.value === undefined)
    report(
      ['value'],
      "a control has a read, so the protocol needs the frame of its answer. Add value: 'AA <value:1>'",
    );
  if (file.numbers === 'decimal' && file.codes !== 'text')
    report(['numbers'], 'decimal numbers are text. Add codes: text, or remove this');
  const invalidPrefixes =
    file.unanswered?.filter((prefix) => !bytesOfCode({ isText: file.codes === 'text' }, prefix)) ?? [];
  if (invalidPrefixes.length > 0) {
    const excerpts = invalidPrefixes.map((prefix) => excerpt(prefix));
    report(
      ['unanswered'],
      `${joinWords(excerpts, 'and')} cannot begin a code. Write two hex digits for each byte`,
    );
  }
}

function setIdsOf(
  { set_ids: ids }: ProtocolFile,
  request: Template,
  report: ErrorReporter,
): BinaryProtocol['setIds'] {
  if (!ids) {
    if (hasPart(request, 'id'))
      report(['request'], '<id> needs its range. Add set_ids: { min: 1, max: 255 }');
    return undefined;
  }
  if (!hasPart(request, 'id')) report(['set_ids'], 'the request has no <id>. Add it, or remove set_ids');
  return compileSetIds(ids, reporterFor(report, 'set_ids'));
}
