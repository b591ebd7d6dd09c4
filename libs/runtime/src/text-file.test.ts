import { expect, test } from 'vitest';
import { decodeText } from './text-file.ts';

const SAVED = 'name: über\r\nport: 1\r\n';

test.each([
  ['UTF-8', Buffer.from(SAVED)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${SAVED}`)],
  ['UTF-16LE', Buffer.from(SAVED, 'utf16le')],
  ['UTF-16LE with a mark', Buffer.from(`\ufeff${SAVED}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(SAVED, 'utf16le').swap16()],
  ['UTF-16BE with a mark', Buffer.from(`\ufeff${SAVED}`, 'utf16le').swap16()],
])('reads %s', (_, bytes) => {
  expect(decodeText(bytes, 'spec.yaml')).toBe('name: über\nport: 1\n');
});

test.each([
  ['a legacy code page', Buffer.from(SAVED, 'latin1')],
  ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0])],
])('refuses %s and names the file', (_, bytes) => {
  expect(() => decodeText(bytes, 'spec.yaml')).toThrow(/spec\.yaml is not UTF-8/);
});
