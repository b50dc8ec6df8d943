import type { Probe } from '../probe.js';

/** One row of the table of cases. */
export interface Case {
  /** `<group>.<name>`. Users name it in `--only` and `--skip`, so it never changes. */
  id: string;
  /** What holds when the case passes. */
  title: string;
  section: string;
  /** Returns if all is well, and else calls `fail`, `warn` or `skip`. */
  run(probe: Probe): Promise<unknown>;
}
