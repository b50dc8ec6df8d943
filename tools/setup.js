import { main } from './workspace/run.js';
import { setUp } from './workspace/set-up.js';

main(setUp);
