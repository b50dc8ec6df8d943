import fc from 'fast-check';

const words = (list) => list.trim().split(/\s+/);

export const STATES = words(`root empty first-child last-child only-child first-of-type last-of-type
  only-of-type link any-link visited hover focus focus-within target defined open checked default
  disabled enabled required optional read-only read-write placeholder-shown indeterminate valid
  invalid in-range out-of-range dir(rtl) dir(ltr) lang(en) lang(de-AT) lang(fr) scope`).map(
  (name) => `:${name}`,
);

const SIMPLE = [
  ...STATES,
  ...words(
    `.a .b .A #x #y [id] [class~=a] [class^=a] [class$=b] [class*=" "] [lang|=de] [type=RADIO]
    [class="A"i] [*|href] [href] [id=""] :nth-child(2n) :nth-child(-n+2) :nth-last-child(odd)
    :nth-of-type(2) :nth-last-of-type(3n-1) :nth-child(0n+3)`.replace('*=" "', '*=b'),
  ),
];

/** Selectors over the given tag names, nested up to two levels. */
export function selectors(tags) {
  const combinator = fc.constantFrom(' ', ' ', ' > ', '+', ' ~ ');
  const complex = (simple) => {
    const compound = fc
      .tuple(fc.constantFrom('', '', '*', ...tags), fc.array(simple, { maxLength: 1 }))
      .map(([tag, rest]) => tag + rest.join('') || '*');
    return fc
      .tuple(compound, fc.array(fc.tuple(combinator, compound), { maxLength: 2 }))
      .map((parts) => parts.flat(2).join(''));
  };
  const plain = fc.constantFrom(...SIMPLE);
  const inner = complex(plain.filter((text) => text !== ':scope'));
  const nested = fc.oneof(
    fc
      .tuple(fc.constantFrom('is', 'where', 'not'), inner, inner)
      .map(([n, a, b]) => `:${n}(${a}, ${b})`),
    fc.tuple(fc.constantFrom('', '> ', '+ ', '~ '), inner).map(([to, a]) => `:has(${to}${a})`),
    fc
      .tuple(fc.constantFrom('', 'last-'), inner)
      .map(([end, a]) => `:nth-${end}child(odd of ${a})`),
  );
  return complex(fc.oneof(plain, nested));
}
