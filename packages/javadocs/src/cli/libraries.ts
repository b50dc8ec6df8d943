import { Javadocs } from '../javadocs.js';
import { nameOf, parseCoordinates } from '../maven/coordinates.js';
import { isCoordinates, isRemote, readSource, type SourceFlags } from './source.js';

export interface Library {
  /** The source, without any credentials. */
  name: string;
  /** The same for all versions of an artifact. */
  key: string;
  docs: Javadocs;
}

function identify(source: string): Pick<Library, 'name' | 'key'> {
  if (isCoordinates(source))
    return { name: source, key: nameOf({ ...parseCoordinates(source), version: undefined }) };
  const url = isRemote(source) && new URL(source);
  const name = url ? url.origin + url.pathname : source;
  return { name, key: name };
}

/** The libraries that a server has loaded, linked into one `Javadocs`. */
export class Libraries {
  all: Library[] = [];
  linked = Javadocs.link([]);
  readonly #flags: SourceFlags;

  private constructor(flags: SourceFlags) {
    this.#flags = flags;
  }

  /** `--header` is for one origin: that of the first URL among the sources, or else a repository's. */
  static async open(
    sources: string[],
    flags: SourceFlags,
    signal: AbortSignal,
  ): Promise<Libraries> {
    const originOf = (source: string): string | undefined =>
      isRemote(source) && URL.canParse(source) ? new URL(source).origin : undefined;
    const home = sources.map(originOf).find(Boolean);
    const flagsFor = (origin?: string): SourceFlags =>
      origin === home ? flags : { ...flags, header: undefined };
    const libraries = new Libraries(flagsFor());
    for (const source of sources) {
      const docs = await readSource(source, flagsFor(originOf(source)), signal);
      libraries.all.push({ ...identify(source), docs });
    }
    libraries.#link();
    return libraries;
  }

  /** Adds an artifact, in place of any other version of it. A client cannot name a path or a URL. */
  async load(coordinates: string, signal: AbortSignal): Promise<Library> {
    const source = nameOf(parseCoordinates(coordinates));
    const library = { ...identify(source), docs: await readSource(source, this.#flags, signal) };
    this.all = [library, ...this.all.filter(({ key }) => key !== library.key)];
    this.#link();
    return library;
  }

  #link(): void {
    const all = this.all.map(({ docs }) => docs);
    this.linked = all.length === 1 ? all[0] : Javadocs.link(all);
    // A first search of each kind builds its index or compiles its code, which no client should wait for.
    for (const query of ['size', 'ArrLi', 'List#add(Object)', 'get(int)', 'first element'])
      this.linked.search(query);
  }
}
