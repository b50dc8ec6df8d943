import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import projects from './vitest.workspace.js';

export default defineConfig({
  test: {
    projects,
    // Many tests wait on servers and child processes, so two cores keep three workers busy.
    maxWorkers: Math.max(3, availableParallelism() - 1),
    // One line for each file, however long its tests take.
    slowTestThreshold: Infinity,
    coverage: { include: ['packages/*/src/**/*.ts'], reporter: ['text-summary', 'html', 'lcov'] },
  },
});
