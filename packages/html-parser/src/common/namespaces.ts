/** The `namespaceURI` of HTML elements. */
export const HTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';
/** The `namespaceURI` of SVG elements. */
export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
/** The `namespaceURI` of MathML elements. */
export const MATHML_NAMESPACE = 'http://www.w3.org/1998/Math/MathML';
export const XLINK_NAMESPACE = 'http://www.w3.org/1999/xlink';
export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';
