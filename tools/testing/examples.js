import { existsSync, readdirSync, readFileSync } from 'node:fs';

/** The fenced blocks of a Markdown file in these languages, each with the heading above it. */
export function readmeExamples(file, languages = ['js', 'ts']) {
  const examples = [];
  let heading = '';
  const blocksAndHeadings = /^```(\w*)\n([^]*?)^```$|^#+ (.*)$/gm;
  for (const [, language, code, title] of readFileSync(file, 'utf8').matchAll(blocksAndHeadings)) {
    if (title) heading = title;
    else if (languages.includes(language)) examples.push({ heading, language, code, file });
  }
  return examples;
}

/** The README and the docs pages of a folder, whose URL ends in a slash. */
export function manualPages(folder) {
  const docs = new URL('docs/', folder);
  const names = existsSync(docs) ? readdirSync(docs).filter((name) => name.endsWith('.md')) : [];
  return [new URL('README.md', folder), ...names.map((name) => new URL(name, docs))];
}
