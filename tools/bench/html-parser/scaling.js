// Times one shape at two sizes, in its own process: node scaling.js <shape> <large size>
import { HtmlParser } from '@skein/html-parser';
import { measure, report } from '../harness.js';
import { shapes } from './shapes.js';

const LARGE = Number(process.argv[3]);
const ROUNDS = 9;

const { html, counts = 'elements', chunkBytes = Infinity } = shapes[process.argv[2]];

function parse(bytes) {
  const parser = new HtmlParser();
  for (let start = 0; start < bytes.length; start += chunkBytes) {
    parser.write(bytes.subarray(start, start + chunkBytes));
  }
  return parser.end();
}

function checkNothingDropped(document, repeats) {
  const elements = document.querySelectorAll('*');
  const found = {
    elements: elements.length,
    attributes: elements.at(-1).attributes.length,
    characters: document.childNodes.map((node) => node.outerHTML ?? node.data).join('').length,
  }[counts];
  const expected = chunkBytes === Infinity ? repeats : html(repeats).length;
  if (found < expected) throw new Error(`Only ${found} ${counts} are left of ${expected}`);
}

/** Each size parses as many repeats in all, so that both allocate alike. */
async function msPerParse(repeats) {
  const bytes = Buffer.from(html(repeats));
  const parses = LARGE / repeats;
  checkNothingDropped(parse(bytes), repeats);
  let best = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    globalThis.gc({ type: 'minor' });
    const { cpuMs } = await measure(() => Array.from({ length: parses }, () => parse(bytes)));
    best = Math.min(best, cpuMs / parses);
  }
  return best;
}

const largeMs = await msPerParse(LARGE);
report({ largeMs, smallMs: await msPerParse(LARGE / 10) });
