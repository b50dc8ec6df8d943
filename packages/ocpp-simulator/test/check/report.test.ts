import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { formatCheck } from '../../src/index.js';

test('a report of version 1 can be printed', () => {
  const file = new URL('../fixtures/formats/check-report-v1.json', import.meta.url);
  expect(formatCheck(JSON.parse(readFileSync(file, 'utf8')))).toMatch(
    /^FAIL {2}tag.authorize-invalid[^]*← \[3,.*Accepted[^]*^1 passed, 1 failed, 0 warnings, 1 skipped/m,
  );
});
