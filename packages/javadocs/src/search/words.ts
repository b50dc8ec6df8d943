// Finds entities by the words of their names and summaries.
import type { BestResults, SearchResult } from './results.js';

type Entry = Pick<SearchResult, 'entity' | 'owner'>;

/** Below every match of a whole name, and above a chance match of its parts. */
const BEST_SCORE = 0.55;
const MAX_WORDS = 12;
const LONGEST_TELLING_SUMMARY = 400;
const fillers = new Set(
  'a an and by do for from how i in into is it of on or the to with'.split(' '),
);
const word = /[\p{L}\p{N}]+/gu;

/** Enough for `line`, `lines` and `lined`, or `copy` and `copies`, to meet. */
function stemOf(text: string): string {
  if (text.length <= 3) return text;
  const stem = text.replace(/(?<=...)(?:ing|ed|es|e)$|(?<!s)s$/, '');
  return stem.replace(/(?<![aeo])y$/, 'i').replace(/([^s])\1$/, '$1');
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(word) ?? [];
}

function humpsOf(name: string): string[] {
  return wordsOf(name.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, ' '));
}

/** Where a word stands, as bits. */
const IN_SUMMARY = 1;
const IN_NAME = 2;
const IN_OWNER = 4;
const PLACES = 8;

function weightOf(places: number): number {
  if (places & IN_NAME) return places & IN_SUMMARY ? 1 : 0.9;
  if (places & IN_OWNER) return places & IN_SUMMARY ? 0.9 : 0.7;
  return 0.6;
}

export class WordIndex {
  readonly #entries: Entry[];
  /** By stem: each entry's index times `PLACES`, plus the places. */
  readonly #postings = new Map<string, number[]>();
  /** How many words each entry has, since a short one that matches is more to the point. */
  readonly #lengths: number[];

  constructor(entries: Entry[]) {
    this.#entries = entries;
    const byWord = new Map<string, number[]>();
    const byName = new Map<string, number[][]>();
    const postingsOf = (text: string): number[] => {
      let postings = byWord.get(text);
      if (postings) return postings;
      const stem = stemOf(text);
      postings = this.#postings.get(stem) ?? [];
      this.#postings.set(stem, postings);
      byWord.set(text, postings);
      return postings;
    };
    const inName = (name: string): number[][] => {
      if (!byName.has(name)) byName.set(name, humpsOf(name).map(postingsOf));
      return byName.get(name)!;
    };
    this.#lengths = entries.map(({ entity, owner }, index) => {
      const post = (lists: number[][], place: number): number => {
        for (const postings of lists) {
          if (postings.at(-1)! >= index * PLACES) postings[postings.length - 1] |= place;
          else postings.push(index * PLACES + place);
        }
        return lists.length;
      };
      const summary = wordsOf(entity.summary?.slice(0, LONGEST_TELLING_SUMMARY) ?? '');
      const nameLength =
        post(inName(entity.name), IN_NAME) + post(inName(owner?.name ?? ''), IN_OWNER);
      return 3 * nameLength + post(summary.map(postingsOf), IN_SUMMARY);
    });
  }

  /** Adds the entries that have more than half of the words. A rare word counts for more. */
  find(query: string, best: BestResults): void {
    const words = wordsOf(query).filter((each) => !fillers.has(each));
    const stems = [...new Set(words.map(stemOf))].slice(0, MAX_WORDS);
    const { length } = this.#entries;
    const scores = new Float32Array(length);
    const counts = new Uint8Array(length);
    let most = 0;
    for (const postings of stems.map((stem) => this.#postings.get(stem) ?? [])) {
      const rarity = Math.log(2 + length / (postings.length + 1));
      most += rarity;
      for (const posting of postings) {
        const index = Math.floor(posting / PLACES);
        scores[index] += rarity * weightOf(posting % PLACES);
        counts[index]++;
      }
    }
    for (let index = 0; index < length; index++) {
      if (counts[index] <= stems.length / 2) continue;
      const { entity, owner } = this.#entries[index];
      const brevity = 0.8 + 0.2 / (1 + this.#lengths[index] / 20);
      best.add(entity, owner, (BEST_SCORE * brevity * scores[index]) / most);
    }
  }
}
