import { packageBuild, sideBundle } from '../../tsup.base.js';

// sanitize-html requires an ES module, which Jest cannot. The ESM build uses the user's own copy.
const sanitizer = sideBundle('sanitize-html', 'sanitize-html');

export default [
  ...packageBuild().map((each) => (each.format === 'cjs' ? sanitizer.redirect(each) : each)),
  sanitizer.build,
];
