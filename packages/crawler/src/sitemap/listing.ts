/** One entry of a sitemap, as it is written there. */
export interface Listing {
  /** `sitemap` for the child of an index. */
  kind: 'page' | 'sitemap';
  location: string;
  date?: Date;
}

/** Reads one format of sitemap piece by piece, and calls back for each entry. */
export interface ListingParser {
  write(text: string): void;
  end(): void;
}
