import { packageBuild } from '../../tsup.base.js';

export default packageBuild({ redis: 'src/redis/index.ts', browser: 'src/browser/index.ts' });
