import { words } from '../../common/ascii.js';
import { TAG_NAMES, tagOf } from '../../common/tags.js';

/**
 * The rule for each tag, from lists of names as the standard gives them. V8 compiles each rule by
 * itself and once, where it would compile one large `switch` anew for each rare tag it meets.
 */
export function ruleTable<Rule>(anyOther: Rule, rules: [names: string, rule: Rule][]): Rule[] {
  const table = Array.from(TAG_NAMES, () => anyOther);
  for (const [names, rule] of rules) for (const name of words(names)) table[tagOf(name)] = rule;
  return table;
}

export const BLOCKS = `address article aside blockquote center details dialog dir div dl fieldset
  figcaption figure footer header hgroup main menu nav ol search section summary ul`;

export const FORMATTING = 'b big code em font i s small strike strong tt u';
