import { buffer } from 'node:stream/consumers';
import { findChromium, needs } from '@skein/testing';
import { chromium } from 'playwright-core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { html, pageOf, site, watch } from './helpers/crawl.js';

const executablePath = needs('Chromium', findChromium());

const requestOf = async (markup, fields = undefined, selector = 'form') =>
  (await pageOf(markup)).formRequest(selector, fields);

test('fields go over the values of the form, in their places', async () => {
  const form = `<form method=post><input name=a value=1><input type=hidden name=token value=t>
    <input type=checkbox name=keep value=yes><input type=checkbox name=news checked>
    <select name=tag multiple><option selected>x<option selected>y</select>`;
  const fields = {
    extra: 5,
    a: 'b c&',
    keep: true,
    news: false,
    tag: ['p', 'q'],
    token: undefined,
  };
  expect((await requestOf(form, fields)).body).toBe(
    'a=b+c%26&token=t&tag=p&tag=q&extra=5&keep=yes',
  );
});

test('a value that was set in the document is sent', async () => {
  const page = await pageOf('<form><input name=a><select name=b><option>1<option>2</select>');
  for (const control of page.document.querySelectorAll('input, select')) control.value = '2';
  expect(page.formRequest('form').url).toMatch(/\?a=2&b=2$/);
});

test('the button is the first, or the one that the fields or the selector name', async () => {
  const form = `<form method=post><button name=save value=1></button>
    <button name=drop value=2 formaction=/drop formmethod=get></button></form>`;
  expect(await requestOf(form)).toMatchObject({ method: 'POST', body: 'save=1' });
  const dropping = { method: 'GET', url: expect.stringMatching(/\/drop\?drop=2$/) };
  expect(await requestOf(form, { drop: true })).toMatchObject(dropping);
  expect(await requestOf(form, {}, '[name=drop]')).toMatchObject(dropping);
});

test.for([
  ['<p>', {}, /No form was found for "form"/],
  ['<form action="javascript:go()">', {}, /no http\(s\) address/],
  ['<form>', { a: { b: 1 } }, /fields must be/],
])('%j with %j is refused', async ([markup, fields, message]) => {
  await expect(requestOf(markup, fields)).rejects.toMatchObject({
    code: 'CRAWL_INVALID_REQUEST',
    message: expect.stringMatching(message),
  });
});

const controls = `<input name=text value="a b&amp;é&#x41c;&#10;*!"><input type=hidden name=_charset_>
  <input type=EMAIL name=mail value=" a@b.test "><input name=off disabled><input value=nameless>
  <input type=checkbox name=box checked><input type=checkbox name=no><input type=range name=range step=30>
  <input type=number name=number value=1,5><input type=date name=date value=2024-02-30>
  <input type=radio name=r value=1 checked><input type=radio name=r value=2 checked>
  <select name=first><option disabled>no<option>  two
    words </select><select name=list size=2><option>none</select>
  <select name=last><option selected>1<option selected value=v>2</select>
  <select name=many multiple><option selected>1<optgroup disabled><option selected>2</optgroup></select>
  <textarea name='a"rea'>\nline\ntwo</textarea><input type=file name=file><input type=reset name=reset>
  <fieldset disabled><legend><input name=legend></legend><input name=fenced></fieldset>
  <input type=submit name=go id=go><input type=submit name=other>`;

const forms = [
  `<form method=POST action="sent?kept#x">${controls}</form>`,
  `<base href="/other/"><form action="sent?dropped">${controls}</form>`,
  `<form method=post action=sent enctype=multipart/form-data>${controls}</form>`,
  `<form method=post action=sent enctype=text/plain>${controls}</form>`,
  `<meta charset=windows-1251><form method=post action="sent?&#x41c;" accept-charset=none>${controls.replace('<input type=hidden name=_charset_>', '')}</form>`,
  `<form method=post action=sent accept-charset="koi8-r utf-8" enctype=multipart/form-data><input name=a value="&#x41c;é"><button id=go></button></form>`,
  `<input form=f name=before><form id=f action=sent><input form=none name=away><input type=image name=map id=go alt=go></form>`,
  `<table><form action=sent><tr><td><input name=a><button id=go></button></td></tr></form></table><input name=b>`,
  `<table><form action=sent><input name=a><tr><td><input name=b></table><button id=go></button></form><input name=c>`,
  `<table><tr><td><form action=sent><input name=a><td><!-- </form> --><input name=b><button id=go></button></form><td><input name=c></table>`,
  `<div><form action=sent></div><input name=a><form action=no><select name=b><option>1</select><button id=go></button></form>`,
];

describe.skipIf(!executablePath)('beside Chromium', () => {
  test('each form is sent alike', async () => {
    const sent = [];
    const { origin } = await site((path) => {
      if (!path.includes('sent')) {
        const form = forms[Number(path.slice(1))];
        return (
          form &&
          html(
            form.includes('<meta') ? form.replace('é', '&eacute;') : `<meta charset=utf-8>${form}`,
          )
        );
      }
      return async (request, response) => {
        const { method, url, headers } = request;
        const boundary = /boundary=(.*)/.exec(headers['content-type'])?.[1] ?? 'no boundary';
        const parts = [method, url, headers.origin, headers.referer, headers['content-type']];
        sent.push(
          [...parts, (await buffer(request)).toString('latin1')]
            .join('\n')
            .replaceAll(boundary, ''),
        );
        html('done')(request, response);
      };
    });
    const browser = await chromium.launch({
      executablePath,
      args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--no-proxy-server'],
    });
    onTestFinished(() => browser.close());
    const tab = await browser.newPage();
    for (const index of forms.keys()) {
      await tab.goto(`${origin}/${index}`);
      await tab.evaluate(
        'document.forms[0].noValidate = true; document.getElementById("go").click()',
      );
      await tab.waitForURL(/sent/);
      const { crawler } = watch(`${origin}/${index}`, { follow: false });
      crawler.once('page:processed', (page) => page.enqueue(page.formRequest('form')));
      await crawler.startCrawl();
      const [byChromium, ours] = sent.splice(0);
      expect(ours).toBe(byChromium);
    }
  });
});
