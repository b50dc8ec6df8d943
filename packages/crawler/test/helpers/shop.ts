import { randomUUID } from 'node:crypto';
import { text } from 'node:stream/consumers';
import { answer, html, redirect, site } from './crawl.js';

const PER_PAGE = 5;

/** What a whole scrape of a shop gives. */
export const itemsOf = (size) =>
  Array.from({ length: size }, (_, id) => ({ name: `Item ${id}`, price: `${id}.99 €` }));

/** A shop behind a login with a CSRF token: a list in pages, and a page for each item. */
export function shop(size, { isOpen = false, onRequest = () => {} } = {}) {
  const items = itemsOf(size);
  const sessions = new Map();

  async function routeOf(request) {
    const { pathname, searchParams } = new URL(request.url, 'http://shop');
    const session = sessions.get(request.headers.cookie);
    if (pathname === '/robots.txt') return answer(404);
    if (pathname === '/login' && request.method === 'POST') {
      const form = new URLSearchParams(await text(request));
      if (form.get('token') !== session?.token || form.get('password') !== 'sésame')
        return answer(403);
      const cookie = `sid=${randomUUID()}`;
      sessions.set(cookie, { isIn: true });
      return answer(303, { location: '/shop', 'set-cookie': cookie });
    }
    if (pathname === '/login') {
      const [cookie, token] = [`sid=${randomUUID()}`, randomUUID()];
      sessions.set(cookie, { token });
      const fields = `<input type=hidden name=token value=${token}><input name=password>`;
      return html(`<meta charset=utf-8><form method=post>${fields}</form>`, {
        'set-cookie': cookie,
      });
    }
    if (!isOpen && !session?.isIn) return redirect('/login');
    const id = Number(searchParams.get('id'));
    if (pathname === '/old') return answer(301, { location: `/item?id=${id}` });
    if (pathname === '/item') return html(`<meta charset=utf-8><p class=price>${items[id].price}`);
    const from = Number(searchParams.get('from'));
    const cards = items
      .slice(from, from + PER_PAGE)
      .map(
        ({ name }, at) =>
          `<div class=card><a href="${at ? 'item' : 'old'}?id=${from + at}">${name}</a></div>`,
      );
    const next =
      from + PER_PAGE < size ? `<a rel=next href="?from=${from + PER_PAGE}">more</a>` : '';
    return html(`<a href=/logout>out</a>${cards.join('')}${next}`);
  }

  return site(() => async (request, response) => {
    const route = await routeOf(request);
    onRequest();
    route(request, response);
  });
}

/** The scraper's `onPage`. It closes over nothing, so that another process can run its source. */
export const shopScraper = (save) => async (page) => {
  if (page.label === 'item') {
    return save({ ...page.data, price: page.document.querySelector('.price').innerText });
  }
  if (page.document.querySelector('form')) {
    return page.enqueue(page.formRequest('form', { password: 'sésame' }), { idempotent: true });
  }
  for (const link of page.document.querySelectorAll('.card a')) {
    page.enqueue(link, { label: 'item', data: { name: link.innerText } });
  }
  page.enqueue(page.document.querySelectorAll('a[rel=next]'));
};
