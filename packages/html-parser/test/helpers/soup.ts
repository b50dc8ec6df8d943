import fc from 'fast-check';

const words = (list) => list.trim().split(/\s+/);

export const TAGS = words(`a a a b b b i i nobr font em p p p div div span span li ul ol dd dt dl h1
  h2 pre listing form button table table tr td th tbody thead caption colgroup col template template
  applet object marquee html head body frameset frame title style script textarea xmp iframe noembed
  noframes noscript meta link base br hr img image input area param ruby rb rt rtc rp svg svg math
  foreignObject desc mi mtext mglyph annotation-xml g clipPath address center summary x-y o:p DIV`);

const ATTRIBUTES = [
  ...['', '', '', '', '', '', '/', ' /', ' id=1', ' id=2', ' a="x y" A=z', " b='&amp;&lt'"],
  ...[' type=hidden', ' color=red', ' encoding=text/html', ' viewbox=0 xlink:href=u', ' @x =y'],
];

export const TEXTS = [
  ...[
    'x',
    'y z',
    ' ',
    '\n',
    '\r\n',
    '\r',
    'é😀',
    '&amp;',
    '&notit;',
    '&#x41',
    '&',
    '< ',
    '</>',
    '>',
  ],
  ...['<!--c-->', '<!--', '-->', '<!x>', '<!DOCTYPE html>', '<?xml a?>', ']]>', '"', '\0'],
];

/** Misnested markup. Each sample draws on a few tags, so that they meet one another often. */
export function soup(tags = TAGS, texts = TEXTS, attributes = ATTRIBUTES) {
  return fc.array(fc.constantFrom(...tags), { minLength: 2, maxLength: 9 }).chain((chosen) => {
    const tag = fc.constantFrom(...chosen);
    const piece = fc.oneof(
      {
        weight: 5,
        arbitrary: fc.tuple(tag, fc.constantFrom(...attributes)).map(([a, b]) => `<${a}${b}>`),
      },
      { weight: 3, arbitrary: tag.map((name) => `</${name}>`) },
      { weight: 2, arbitrary: fc.constantFrom(...texts) },
    );
    return fc.array(piece, { maxLength: 40, size: 'max' }).map((pieces) => pieces.join(''));
  });
}

export const cuts = fc.array(fc.nat(1000), { maxLength: 8 });

/** Takes arbitraries and then a function that makes assertions about their values. */
export function check(numRuns, ...arbitraries) {
  const assertions = arbitraries.pop();
  const property = fc.property(...arbitraries, (...values) => void assertions(...values));
  fc.assert(property, { seed: 2026, numRuns });
}
