import { fork } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Runs the cases that the command line names, or else all of them. */
export async function runCases(cases) {
  const [all, chosen] = [Object.keys(cases), process.argv.slice(2)];
  const unknown = chosen.find((name) => !all.includes(name));
  if (unknown !== undefined) throw new Error(`No case "${unknown}"; choose from ${all.join(', ')}`);
  for (const name of chosen.length > 0 ? chosen : all) await cases[name]();
}

/** A folder that is removed when the process ends, by Ctrl-C too. */
export function scratchFolder(name) {
  const folder = mkdtempSync(join(tmpdir(), `skein-bench-${name}-`));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
  return folder;
}

/**
 * Runs a script in a process of its own, and gives what it passes to `report`.
 * The script can call `gc()`.
 */
export function inOwnProcess(script, args = [], { execArgv = [], env } = {}) {
  const child = fork(script, args.map(String), {
    execArgv: ['--expose-gc', ...execArgv],
    env: { ...process.env, ...env },
  });
  return new Promise((resolve, reject) => {
    let result;
    child.on('message', (message) => (result = message));
    child.on('error', reject);
    child.on('close', (status, signal) => {
      if (status === 0 && result) resolve(result);
      else reject(new Error(`${args.join(' ')} ended with ${status ?? signal} and no result`));
    });
  });
}

/** Hands a contender's figures to the benchmark, and ends its process. */
export function report(figures) {
  process.send(figures, () => process.exit(0));
}

/** Runs `work`, for its result, its wall and processor time, and the process's peak memory. */
export async function measure(work) {
  const cpuBefore = process.cpuUsage();
  const start = performance.now();
  const result = await work();
  const wallMs = performance.now() - start;
  return { result, wallMs, cpuMs: cpuMsSince(cpuBefore), peakMb: peakMb() };
}

/** Processor time since a reading of `process.cpuUsage()`, or since the process began. */
export function cpuMsSince(before) {
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/** Peak resident memory, in MB of a million bytes. */
export function peakMb() {
  // On Linux, getrusage carries the parent's peak into a child; /proc does not.
  const kibibytes =
    process.platform === 'linux'
      ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1])
      : process.resourceUsage().maxRSS;
  return (kibibytes * 1024) / 1e6;
}

/** Heap and buffers that survive a collection, in MB. */
export function retainedMb() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 1e6;
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * Runs every contender in turn, `rounds` times over, so that noise falls on all alike.
 * Gives the median of each numeric figure, by contender.
 */
export async function medians(contenders, rounds, run) {
  const runs = new Map(contenders.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const name of contenders) runs.get(name).push(await run(name));
  }
  const summarize = (results) =>
    Object.fromEntries(
      Object.entries(results[0]).map(([key, first]) => [
        key,
        typeof first === 'number' ? median(results.map((result) => result[key])) : first,
      ]),
    );
  return Object.fromEntries([...runs].map(([name, results]) => [name, summarize(results)]));
}

function show(value) {
  if (typeof value !== 'number') return String(value ?? '');
  const digits =
    Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  return value.toLocaleString('en', digits);
}

/** Prints objects as a Markdown table, one column for each key. */
export function printTable(title, rows) {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const cells = [columns, ...rows.map((row) => columns.map((column) => show(row[column])))];
  const widths = columns.map((_, index) => Math.max(...cells.map((row) => row[index].length)));
  const lines = cells
    .toSpliced(
      1,
      0,
      widths.map((width) => '-'.repeat(width)),
    )
    .map((row) => `| ${row.map((cell, index) => cell.padEnd(widths[index])).join(' | ')} |`);
  console.log(`\n${title}\n\n${lines.join('\n')}\n`);
}

/** Prints a figure beside its target: `{ atLeast }` or `{ atMost }`, and a `unit`. */
export function printTarget(label, value, { atLeast, atMost, unit = '×' }) {
  const met = atLeast === undefined ? value <= atMost : value >= atLeast;
  const target = atLeast === undefined ? `at most ${show(atMost)}` : `at least ${show(atLeast)}`;
  console.log(`${met ? 'met   ' : 'MISSED'} ${label}: ${show(value)}${unit} (${target}${unit})`);
}

/** The name and installed version of a peer. */
export function peerName(name) {
  const manifest = new URL(`node_modules/${name}/package.json`, import.meta.url);
  return `${name} ${JSON.parse(readFileSync(manifest, 'utf8')).version}`;
}
