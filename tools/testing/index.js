export { needs, sharedData } from './needs.js';
export { chromiumFlags, findChromium, findOnPath } from './programs.js';
export { readmeExamples, runExample } from './readme.js';
export { runNode } from './run-node.js';
export { freePort, serve } from './servers.js';
export { savedForms, tempFolder } from './files.js';
