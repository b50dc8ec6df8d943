/**
 * What to write before and after raised or lowered text where there is only one baseline, so that
 * `10<sup>3</sup>` does not become 103. `following` is the text that comes next.
 *
 * @example
 * scriptNotation('sup', '3', ' m'); // ['^', '']
 * scriptNotation('sup', 'n-1', '+1'); // ['^(', ')']
 */
export function scriptNotation(
  name: 'sup' | 'sub',
  text: string,
  following: string,
): [before: string, after: string] {
  // Ordinals, signs such as ® and references such as [1] read well on the line.
  const readsWell = name === 'sup' && /^(?:st|nd|rd|th|er|re|ème|\[.*\])$/.test(text);
  if (readsWell || !/[\p{L}\p{N}+−-]/u.test(text)) return ['', ''];
  const sign = name === 'sup' ? '^' : '_';
  const endsClearly =
    /^(?:\p{N}+|\p{L}+)$/u.test(text) && !/^(?:[\p{L}\p{N}]|[.,]\p{N})/u.test(following);
  return endsClearly || /^\([^()]*\)$/.test(text) ? [sign, ''] : [`${sign}(`, ')'];
}
