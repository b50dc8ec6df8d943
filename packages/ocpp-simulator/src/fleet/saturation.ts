import type { FleetTotals } from './report.js';

const WINDOW_MS = 250;
const BUSY_SHARE = 0.9;
// A process that others keep from the processor looks idle, but its timers come late.
const LATE_MS = 100;

/** Adds to `totals` the time and the calls in which the event loop had no room, until stopped. */
export function watchSaturation(totals: FleetTotals): () => void {
  let usage = performance.eventLoopUtilization();
  let callsBefore = totals.calls;
  let wasSaturated = false;

  function closeWindow(): void {
    const previous = usage;
    usage = performance.eventLoopUtilization();
    const { idle, active, utilization } = performance.eventLoopUtilization(usage, previous);
    const isSaturated = utilization > BUSY_SHARE || idle + active > WINDOW_MS + LATE_MS;
    if (isSaturated) totals.saturatedMs += Math.round(idle + active);
    // Answers that waited out a stall are read in the window after it.
    if (isSaturated || wasSaturated) totals.saturatedCalls += totals.calls - callsBefore;
    callsBefore = totals.calls;
    wasSaturated = isSaturated;
  }

  const timer = setInterval(closeWindow, WINDOW_MS);
  return () => {
    clearInterval(timer);
    closeWindow();
  };
}

/** Saturated for a second or more, and for enough calls to move the 95th percentile. */
export function isBottleneck({ saturatedMs, saturatedCalls, calls }: FleetTotals): boolean {
  return saturatedMs >= 1000 && saturatedCalls > 0.05 * calls;
}
