import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Plugin } from 'esbuild';

function noticeOf(folder: string): string {
  const { name, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  const text = file ? readFileSync(join(folder, file), 'utf8') : `Licence: ${license}\n`;
  return `\n/*! Includes ${name}.\n${text.replaceAll('*/', '* /')}*/\n`;
}

/** Ends each built file with the licences of the libraries that are bundled in it. */
export const licences: Plugin = {
  name: 'licences',
  setup(build) {
    build.onEnd(({ metafile, outputFiles }) => {
      for (const [path, { inputs }] of Object.entries(metafile?.outputs ?? {})) {
        const folders = Object.entries(inputs)
          .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
          .flatMap(([input]) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
        const file = outputFiles!.find((each) => each.path === resolve(path))!;
        file.contents = Buffer.from(file.text + [...new Set(folders)].map(noticeOf).join(''));
      }
    });
  },
};
