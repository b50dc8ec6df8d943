import { equal } from 'node:assert/strict';
import { parseDocument } from '@skein/html-parser';

const document = parseDocument('<b>one<p>two</b> &amp; three');
equal(document.querySelector('p')?.innerHTML, '<b>two</b> &amp; three');
