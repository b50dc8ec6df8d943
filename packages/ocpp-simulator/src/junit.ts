// Writes results as JUnit XML, which CI services show as a list of tests.

/** One test. With neither `failure` nor `skipped` it has passed. */
export interface JUnitTest {
  name: string;
  /** Tests are listed under their group. Default: the suite's name. */
  group?: string;
  /** Why it failed. */
  failure?: string;
  /** Why it did not run. */
  skipped?: string;
  /** Shown when the test is opened. */
  output?: string;
  durationMs?: number;
}

/** What XML 1.0 cannot hold, even as a reference: most control characters and lone surrogates. */
const FORBIDDEN = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

const reference = (character: string): string => `&#${character.charCodeAt(0)};`;

function asText(text: string): string {
  return text.replace(FORBIDDEN, '\ufffd').replace(/[<>&\r]/g, reference);
}

function attributes(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([name, value]) => `${name}="${asText(String(value)).replace(/["\t\n]/g, reference)}"`)
    .join(' ');
}

const seconds = (ms: number): string => (ms / 1000).toFixed(3);

function testElement(suite: string, test: JUnitTest): string {
  const { name, group = suite, failure, skipped, output, durationMs = 0 } = test;
  const children = [
    // Some services show only the attribute, and some only the text.
    failure !== undefined &&
      `<failure ${attributes({ message: failure })}>${asText(failure)}</failure>`,
    skipped !== undefined && `<skipped ${attributes({ message: skipped })}/>`,
    output && `<system-out>${asText(output)}</system-out>`,
  ].filter(Boolean);
  const opening = `<testcase ${attributes({ classname: group, name, time: seconds(durationMs) })}`;
  if (children.length === 0) return `    ${opening}/>\n`;
  return `    ${opening}>\n${children.map((child) => `      ${child}\n`).join('')}    </testcase>\n`;
}

/** A whole document with one suite. */
export function formatJUnit(suite: string, tests: readonly JUnitTest[]): string {
  const totals = attributes({
    name: suite,
    tests: tests.length,
    failures: tests.filter(({ failure }) => failure !== undefined).length,
    errors: 0,
    skipped: tests.filter(({ skipped }) => skipped !== undefined).length,
    time: seconds(tests.reduce((sum, { durationMs = 0 }) => sum + durationMs, 0)),
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>\n',
    `<testsuites ${totals}>\n  <testsuite ${totals}>\n`,
    ...tests.map((test) => testElement(suite, test)),
    '  </testsuite>\n</testsuites>\n',
  ].join('');
}
