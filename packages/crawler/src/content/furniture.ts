// Tells the parts that surround a page's content by their element, role and names.

import type { Box } from './outline.js';
import type { PageKind } from './page-kind.js';

const anyOf = (words: string): RegExp =>
  new RegExp(
    `\\b(?:${words
      .trim()
      .split(/\s*[,\n]\s*/)
      .join('|')})\\b`,
  );

const elements = new Set(['nav', 'aside', 'footer', 'dialog', 'menu', 'search', 'button', 'label']);
const roles =
  /^(?:navigation|banner|contentinfo|complementary|search|dialog|alertdialog|menu|menubar|toolbar|tooltip)$/;

const everywhere = anyOf(`
  nav, navbar, navigation, subnav, menu, megamenu, breadcrumbs?, pagination, pager, toolbar, skip, toc, table of contents
  footer, masthead, site header, sidebar, side bar, rail
  share, sharing, sharedaddy, social, related, relatedposts, recommended, recommendations?, popular, trending, recirc\\w*
  newsletter, subscribe, subscription, signup, sign up, login, modal, popup, drawer, cookies?, consent, gdpr
  ads?, advert\\w*, sponsor\\w*, promo, outbrain, taboola
  sr only, screen reader\\w*, visually hidden, visuallyhidden, noprint, editsection, tooltip, dropdown, filters?, facets?`);
const comments = anyOf('comments?, commentlist, disqus, respond');
const aroundArticles = anyOf(`
  byline, author, bio, meta, metadata, date, dateline, timestamp, tags, categories
  caption, credits?, cta, read more, more stories, next, prev, previous, disclaimer, disclosure, copyright`);
const aroundPosts = anyOf(
  'signature, reactions?, actions?, controls, user extras, stats, badges?, votes?, voting, similar, suggested',
);
const aroundProducts = anyOf('reviews?, upsell, cross sell, cart, similar, recently');

export function isFurniture(box: Box, kind: PageKind): boolean {
  if (box.inCode || box.isHeading || box.name === 'td' || box.name === 'th') return false;
  if (elements.has(box.name)) return true;
  if (kind === 'article' && (box.name === 'figcaption' || box.name === 'form')) return true;
  if (roles.test(box.element.getAttribute('role') ?? '')) return true;
  const { words } = box;
  if (words.length < 6) return false;
  if (everywhere.test(words)) return true;
  if (kind === 'thread') return aroundPosts.test(words);
  if (comments.test(words)) return true;
  if (kind === 'product') return aroundProducts.test(words);
  return kind === 'article' && aroundArticles.test(words);
}
