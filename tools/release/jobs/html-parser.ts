import { equal } from 'node:assert/strict';
import { decodeHtml, parseDocument } from '@skein/html-parser';

const document = parseDocument('<b>one<p>two</b> &amp; three');
equal(document.querySelector('p')?.innerHTML, '<b>two</b> &amp; three');
// Node's own decoder reads this wrong, so it shows that ours was loaded.
equal(decodeHtml(Buffer.from([0x8c, 0x63]), { encoding: 'euc-kr' }), '똠');
