// Markup that neither the fixtures nor the shared sites have.
import { describe, expect, test } from 'vitest';
import { toMarkdown } from '../src/index.js';
import { modernPage, oneTypeSite } from './helpers/one-type.js';

const plain = (text) => ({ text, html: text });
const deprecated = (text) => ({ ...plain(text), forRemoval: false });

describe('generator 6', () => {
  const page = (
    signature,
  ) => `<H2>Class A</H2><DL><DT><DT><B>Type Parameters:</B><DD><CODE>E</CODE> - the item</DL>
<HR><B>Deprecated.</B>&nbsp;<I>Use B.</I><P>
<DL><DT>${signature}<DT>extends java.lang.Object</DL></PRE>
<P>First.<HR><P>Second.<P><P><DL><DT><B>Since:</B></DT><DD>1.1</DD></DL><HR><P>
<!-- ======== CONSTRUCTOR SUMMARY ======== -->
<A NAME="constructor_detail"><!-- --></A><TABLE><TR><TH>Constructor Detail</TABLE>
<A NAME="A(int, long[])"><!-- --></A><H3>A</H3><PRE>public <B>A</B>(int&nbsp;a,\n long[]&nbsp;b)</PRE><DL></DL>
<A NAME="method_detail"><!-- --></A><TABLE><TR><TH>Method Detail</TABLE>
<A NAME="put(java.lang.Object)"><!-- --></A><A NAME="put(E)"><!-- --></A><H3>put</H3>
<PRE><FONT SIZE="-1">@Deprecated\n</FONT>public int <B>put</B>(E&nbsp;item)</PRE>
<DL><DD><B>Deprecated.</B>&nbsp;<I>Too slow.</I><P>
<DD><B>Description copied from interface: <CODE><A HREF="B.html">B</A></CODE></B></DD>
<DD>Puts it.<H3>Example</H3><PRE>put(1)</PRE><P>
<DD><DL><DT><B>Parameters:</B><DD><CODE>item</CODE> - the item<DT><B>Returns:</B><DD>the count
<DT><B>See Also:</B><DD><A HREF="B.html"><CODE>B</CODE></A>, \n"One, two"</DL></DD></DL><HR>`;

  test.each([
    ['in pre', '<PRE>public class <B>A&lt;E&gt;</B>'],
    ['bare, as before generator 5', 'public class <B>A&lt;E&gt;</B>'],
  ])('reads a type whose signature is %s', async (_, signature) => {
    const { type } = await oneTypeSite()(page(signature));
    expect(type).toMatchObject({
      signature: 'public class A<E> extends java.lang.Object',
      description: { html: 'First.<hr><p>Second.</p>' },
      deprecation: deprecated('Use B.'),
      since: '1.1',
    });
    expect(type.typeParameters.get('E').description).toEqual(plain('the item'));
    expect([...type.constructors.keys(), ...type.methods.keys()]).toEqual([
      '<init>(int,long[])',
      'put(java.lang.Object)',
    ]);
    expect(type.constructors.first().url).toMatch(/#A\(int, long\[\]\)$/);
    expect(type.methods.first()).toMatchObject({
      description: { html: 'Puts it.<h3>Example</h3><pre>put(1)</pre>' },
      deprecation: deprecated('Too slow.'),
      returns: { type: 'int', description: plain('the count') },
      see: [{ text: 'B' }, { text: '"One, two"' }],
    });
  });

  test.each(['<Object>', '<select>', '<dl>', '<table>', '<table><tr><td>', '<Template>', '<ul>'])(
    'keeps every member, and each comment apart, after an unclosed %s',
    async (tag) => {
      const method = (name, comment) => `<A NAME="${name}()"><!-- --></A><H3>${name}</H3>
<PRE>void <B>${name}</B>()</PRE><DL><DD>${comment}<P></DD></DL><HR>`;
      const { type } = await oneTypeSite()(`<H2>Class A</H2>
<DL><DT><PRE>public class <B>A</B></DL></PRE><P>A list${tag}<P><HR><P>
<!-- ========== METHOD SUMMARY =========== --><A NAME="method_summary"><!-- --></A>
<A NAME="method_detail"><!-- --></A><TABLE><TR><TH>Method Detail</TABLE>
${method('a', `First${tag}`)}${method('b', 'Second')}</BODY></HTML>`);
      const texts = [type, ...type.methods.values()].map(({ description }) => description.text);
      expect(texts.map((text) => text.replace('<Template>', ''))).toEqual([
        'A list',
        'First',
        'Second',
      ]);
    },
  );

  test('reads a package’s whole comment', async () => {
    const comment =
      '<P><A NAME="package_description"><!-- --></A><H2>Package p Description</H2><P>All of it.<P><P><DL></DL><HR><A NAME="navbar_bottom"></A>Next';
    const { type } = await oneTypeSite(comment)(page('<PRE>public class <B>A</B>'));
    expect(type.package.description).toEqual(plain('All of it.'));
  });
});

describe('generators 7 and 8', () => {
  const page = (
    anchor,
    name,
    signature,
    blocks,
  ) => `<div class="description"><ul class="blockList"><li class="blockList"><hr>
<div class="block"><strong>Deprecated.</strong>&nbsp;<div class="block"><i>Use B.</i></div></div><br>
<pre>public class <span class="strong">A</span></pre><div class="block">A type.</div></li></ul></div>
<ul class="blockList"><li class="blockList"><a name="method_detail"></a><h3>Method Detail</h3>
<a name="${anchor}"><!-- --></a><ul class="blockListLast"><li class="blockList"><h4>${name}</h4><pre>${signature}</pre>${blocks}</li></ul></li></ul>`;

  test('read deprecations and copied descriptions that have no class of their own', async () => {
    const blocks = `<div class="block"><span class="strong">Deprecated.</span>&nbsp;<i>Too slow.</i></div>
<div class="block"><strong>Description copied from class:&nbsp;<code><a href="B.html">B</a></code></strong></div><div class="block"><b>Runs.</b></div>`;
    const { type } = await oneTypeSite()(page('run()', 'run', 'void run()', blocks));
    expect(type).toMatchObject({
      deprecation: deprecated('Use B.'),
      description: plain('A type.'),
    });
    expect(type.methods.get('run()')).toMatchObject({
      deprecation: deprecated('Too slow.'),
      description: { text: 'Runs.' },
    });
  });

  test('keep list items that have no list, and the tags after them', async () => {
    const blocks = `<div class="block">Kinds:<LI>one<li>two</li></div>
<dl><dt><span class="returnLabel">Returns:</span></dt><dd>a kind</dd></dl>`;
    const { type } = await oneTypeSite()(page('kind()', 'kind', 'int kind()', blocks));
    expect(type.methods.first()).toMatchObject({
      description: { html: 'Kinds:<ul><li>one</li><li>two</li></ul>' },
      returns: { description: plain('a kind') },
    });
  });

  test('undo the escapes of an anchor', async () => {
    const { type } = await oneTypeSite()(
      page('Z:Z_a:Db-int:A:A-long...-', '_a$b', 'void _a$b(int[][] a, long... b)', ''),
    );
    expect([...type.methods.keys()]).toEqual(['_a$b(int[][],long...)']);
  });
});

describe('a comment with broken HTML', () => {
  const notes = '<dl class="notes"><dt>Returns:</dt><dd>one</dd></dl>';
  test.each([
    '<b>',
    '<code>',
    '<a name="x"/>',
    '<a href="b.html></a>',
    '<div>',
    '<ul><li>',
    '<table><tr><td>',
    '</div>',
    '</div></div></div>',
    '</section>',
  ])('spares the other members when it holds %s', async (tag) => {
    const methods = [
      ['a()', 'int a()', `<div class="block">First.${tag}</div>\n${notes}`],
      ['b()', 'int b()', `<div class="block">Second.</div>\n${notes}`],
    ];
    const { type } = await oneTypeSite()(modernPage(methods));
    expect(type.methods.map(({ id, description }) => [id, description.text])).toEqual([
      ['a()', 'First.'],
      ['b()', 'Second.'],
    ]);
    expect(type.methods.last().returns.description.text).toBe('one');
    if (!tag.startsWith('</')) expect(type.methods.first().returns.description.text).toBe('one');
  });
});

test('a tag that a browser would never see closed is read as text', async () => {
  const comment = '<div class="block">Reads <TITLE>, <textarea>, <template> and <title>.</div>';
  const { type } = await oneTypeSite()(modernPage([['f()', 'void f()']], 'class A', comment));
  expect([type.description.text, type.methods.size]).toEqual([
    'Reads <TITLE>, <textarea>, <template> and <title>.',
    1,
  ]);
});

test.each(['', '<!-- a closed one -->', '-->'])(
  'an unclosed comment is text, before %j',
  async (later) => {
    const { type } = await oneTypeSite()(
      modernPage([
        ['a()', 'void a()', '<div class="block">Opens with <!-- and more.</div>'],
        ['b()', 'void b()', `<div class="block">Second.</div>${later}`],
      ]),
    );
    expect(type.methods.map(({ description }) => description.text)).toEqual([
      'Opens with <!-- and more.',
      'Second.',
    ]);
  },
);

test('nesting is read up to its limit, and refused past it', async () => {
  const read = oneTypeSite();
  const nested = (depth) =>
    modernPage([], 'class A', `<div class="block">${'<div>'.repeat(depth)}Deep.`);
  expect(toMarkdown((await read(nested(500))).type)).toContain('Deep.');
  await expect(read(nested(600))).rejects.toThrow('Elements are nested more than 512 deep');
});

test('an annotation whose quotes never close is read in one pass', async () => {
  const { type } = await oneTypeSite()(
    modernPage([['f()', `@A(${'"x'.repeat(200_000)} void f()`]]),
  );
  expect(type.methods.first().name).toBe('f');
});

test('an author’s bold "Deprecated." or "See:" is part of the description', async () => {
  const comments = ['<b>Deprecated.</b> Not yet.', '<b>See: <code>B</code></b>'];
  const { type } = await oneTypeSite()(
    modernPage(
      comments.map((html, index) => [
        `m${index}()`,
        `void m${index}()`,
        `<div class="block">${html}</div>`,
      ]),
    ),
  );
  expect(
    type.methods.map(({ description, deprecation }) => [description?.html, deprecation]),
  ).toEqual(comments.map((html) => [html, null]));
});

test('overloads that share an anchor are told apart by their second', async () => {
  const page = modernPage([
    ['check(T)', '<T extends Map<?,?>> void check(T map)'],
    ['check(T)', '<T extends CharSequence> void check(T text)'],
  ]).replace(/(.*)<h3>/s, '$1<h3 id="check(java.lang.CharSequence)">');
  const { type } = await oneTypeSite()(page);
  expect(type.methods.map(({ id, url }) => [id, url.split('#')[1]])).toEqual([
    ['check(T)', 'check(T)'],
    ['check(java.lang.CharSequence)', 'check(java.lang.CharSequence)'],
  ]);
});

test.each([
  ['German', ['Parameter:', 'Löst aus:', 'Gibt zurück:'], plain('one')],
  ['Chinese', ['参数：', '抛出：', '返回：'], plain('one')],
  ['an unknown language', ['Paramètres :', 'Lève :', 'Renvoie :'], null],
])(
  'labels in %s give parameters and exceptions',
  async (_, [parameters, throws, returns], returned) => {
    const notes = `<dl class="notes"><dt>${parameters}</dt><dd><code>x</code> - the x</dd><dt>${returns}</dt><dd>one</dd><dt>${throws}</dt><dd><code>IOException</code> - if so</dd></dl>`;
    const method = (
      await oneTypeSite()(modernPage([['f(int)', 'int f(int x)', notes]]))
    ).type.methods.first();
    expect(method.parameters.get('x').description).toEqual(plain('the x'));
    expect(method.throws).toEqual([{ type: 'IOException', description: plain('if so') }]);
    expect(method.returns.description).toEqual(returned);
  },
);

test('type annotations and a receiver are not part of types and parameters', async () => {
  const signature =
    '@Pure public @Pure List<@Some String> f(@Own A this, @Some @Some String @Any [] names) throws @Some Oops';
  const method = (
    await oneTypeSite()(modernPage([['f(java.lang.String[])', signature]]))
  ).type.methods.first();
  expect(method).toMatchObject({
    annotations: ['@Pure'],
    returns: { type: 'List<String>' },
    throws: [{ type: 'Oops' }],
  });
  expect(method.parameters.map(({ type, annotations }) => [type, annotations])).toEqual([
    ['String[]', ['@Some']],
  ]);
});

test.each([
  ['../../other/api/q/r/B.html', 'class or interface in q.r'],
  [
    'file:///usr/share/doc/api/my.module/q/r/B.html?is-external=true',
    'q.r内のクラスまたはインタフェース',
  ],
  ['/docs/api/q/r/B.html', ''],
])('a supertype linked as %s is external', async (href, title) => {
  const { type } = await oneTypeSite()(
    modernPage([], 'class A extends LINK<A>').replace(
      'LINK',
      `<a href="${href}" title="${title}">B</a>`,
    ),
  );
  expect(type.extends).toMatchObject({
    entityType: 'externalObject',
    qualifiedName: 'q.r.B',
    url: expect.stringContaining('/q/r/B.html'),
  });
});

test('a type that claims to extend itself is read', async () => {
  const { type } = await oneTypeSite()(modernPage([['f()', 'void f()']], 'class A extends p.A'));
  expect([type.extends.entityType, type.methods.size]).toEqual(['externalObject', 1]);
});
