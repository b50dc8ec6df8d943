import { readdirSync } from 'node:fs';

const folders = readdirSync(new URL('packages', import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => ({ name, root: `packages/${name}` }));

export default [...folders, { name: 'tools', root: 'tools' }].map((project) => ({
  test: {
    ...project,
    include: ['test/**/*.test.{ts,js}'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
}));
