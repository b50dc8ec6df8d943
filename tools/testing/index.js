export { needs, sharedData } from './needs.js';
export { chromiumFlags, findChromium, findOnPath } from './programs.js';
export { manualPages, readmeExamples } from './examples.js';
export { runExample } from './run-example.js';
export { runNode } from './run-node.js';
export { freePort, serve } from './servers.js';
export { savedForms, tempFolder } from './files.js';
