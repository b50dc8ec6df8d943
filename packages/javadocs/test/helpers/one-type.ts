import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '@skein/testing';
import { Scraper } from '../../src/index.js';

export const escaped = (text) =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/** A site of the package `p`, whose one type `A` has whatever page is given to `read`. */
export function oneTypeSite(packageComment = '') {
  const folder = tempFolder();
  mkdirSync(join(folder, 'p'));
  writeFileSync(
    join(folder, 'index.html'),
    '<frameset><frame name="classFrame" src="p/A.html"></frameset>',
  );
  writeFileSync(
    join(folder, 'p/package-summary.html'),
    `<h2>Package p</h2><table><tr><td><b><a href="A.html" title="class in p">A</a></b></table>${packageComment}`,
  );
  return async function read(page) {
    writeFileSync(join(folder, 'p/A.html'), page);
    const docs = await Scraper.fromPath(folder).scrape();
    return { docs, type: docs.getType('p.A') };
  };
}

/** A class in the markup of generator 17. Each method is `[anchor, signature, markup after it]`. */
export function modernPage(methods, signature = 'public class A', comment = '') {
  const items = methods.map(
    ([anchor, text, rest = '']) => `<li>
<section class="detail" id="${anchor}">
<h3>${anchor.split('(')[0]}</h3>
<div class="member-signature">${escaped(text)}</div>
${rest}
</section>
</li>`,
  );
  return `<!DOCTYPE html><div class="flex-content"><main>
<section class="class-description"><div class="type-signature">${escaped(signature)}</div>${comment}</section>
<section class="method-details" id="method-detail">\n<ul class="member-list">\n${items.join('\n')}\n</ul></section></main></div></body></html>`;
}
