import { words } from './ascii.js';
import { Attr } from './attr.js';
import { SVG_NAMESPACE, XLINK_NAMESPACE, XML_NAMESPACE, XMLNS_NAMESPACE } from './namespaces.js';

function byLowerCase(names: string): Map<string, string> {
  return new Map(words(names).map((name) => [name.toLowerCase(), name]));
}

const SVG_ELEMENTS = byLowerCase(`altGlyph altGlyphDef altGlyphItem animateColor animateMotion
  animateTransform clipPath feBlend feColorMatrix feComponentTransfer feComposite feConvolveMatrix
  feDiffuseLighting feDisplacementMap feDistantLight feDropShadow feFlood feFuncA feFuncB feFuncG
  feFuncR feGaussianBlur feImage feMerge feMergeNode feMorphology feOffset fePointLight
  feSpecularLighting feSpotLight feTile feTurbulence foreignObject glyphRef linearGradient
  radialGradient textPath`);

const SVG_ATTRIBUTES = byLowerCase(`attributeName attributeType baseFrequency baseProfile calcMode
  clipPathUnits diffuseConstant edgeMode filterUnits glyphRef gradientTransform gradientUnits
  kernelMatrix kernelUnitLength keyPoints keySplines keyTimes lengthAdjust limitingConeAngle
  markerHeight markerUnits markerWidth maskContentUnits maskUnits numOctaves pathLength
  patternContentUnits patternTransform patternUnits pointsAtX pointsAtY pointsAtZ preserveAlpha
  preserveAspectRatio primitiveUnits refX refY repeatCount repeatDur requiredExtensions
  requiredFeatures specularConstant specularExponent spreadMethod startOffset stdDeviation
  stitchTiles surfaceScale systemLanguage tableValues targetX targetY textLength viewBox viewTarget
  xChannelSelector yChannelSelector zoomAndPan`);

const MATHML_ATTRIBUTES = byLowerCase('definitionURL');

const ATTRIBUTE_NAMESPACES = new Map([
  ...words('actuate arcrole href role show title type').map(
    (name) => [`xlink:${name}`, XLINK_NAMESPACE] as const,
  ),
  ['xml:lang', XML_NAMESPACE],
  ['xml:space', XML_NAMESPACE],
  ['xmlns', XMLNS_NAMESPACE],
  ['xmlns:xlink', XMLNS_NAMESPACE],
]);

/** The local name, with SVG's capitals, for a lower-case tag name. */
export function adjustTagName(namespaceURI: string | null, name: string): string {
  return namespaceURI === SVG_NAMESPACE ? (SVG_ELEMENTS.get(name) ?? name) : name;
}

/** Gives the attributes of an SVG or MathML element their capitals and namespaces, in place. */
export function adjustAttributes(namespaceURI: string | null, attributes: Attr[]): void {
  const names = namespaceURI === SVG_NAMESPACE ? SVG_ATTRIBUTES : MATHML_ATTRIBUTES;
  attributes.forEach(({ name, value }, index) => {
    const adjusted = names.get(name);
    const namespace = ATTRIBUTE_NAMESPACES.get(name);
    if (adjusted ?? namespace) {
      attributes[index] = new Attr(adjusted ?? name, value, namespace ?? null);
    }
  });
}
