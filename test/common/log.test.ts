import { expect, test } from '@jest/globals';
import { createLog, type LogStyle } from '../../src/common/log.js';

function linesIn(style: LogStyle) {
  const lines: string[] = [];
  const log = createLog('info', style, (line) => lines.push(line));
  log.debug('hidden');
  log.info('up');
  log.child({ device: 'tv' }).warn('100%s\n\x1b[2Jforged');
  log.error('down');
  return lines;
}

test('the journal gets JSON behind the priority of each level', () => {
  expect(linesIn('journal').map((line) => line.slice(0, 4))).toEqual(['<6>{', '<4>{', '<3>{']);
});

test("a terminal gets one readable line an entry, whatever a user's text holds", () => {
  expect(linesIn('terminal')[1]).toMatch(/^\d\d:\d\d:\d\d WARN {2}tv: 100%s\uFFFD\uFFFD\[2Jforged\n$/);
});

test('a terminal shows a stack below its line', () => {
  const lines: string[] = [];
  const log = createLog('info', 'terminal', (line) => lines.push(line));
  log.error({ stack: 'Error: boom\n    at encode (lg.js:1:2)' }, 'boom');
  expect(lines).toEqual([expect.stringMatching(/ERROR boom\n {4}at encode \(lg.js:1:2\)\n$/)]);
});
