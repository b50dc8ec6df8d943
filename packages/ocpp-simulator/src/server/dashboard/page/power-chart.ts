import type { PowerSample } from './answers.js';
import { byId } from './dom.js';
import { formatQuantity, formatTime } from './format.js';

const MARGIN = { left: 54, right: 5, top: 8, bottom: 20 };
const SHORTEST_SPAN_MS = 30_000;

const canvas = byId<HTMLCanvasElement>('chart');
let samples: PowerSample[] = [];
/** With no pointer on the chart, the last sample is marked. */
let pointerX = Infinity;

/** The next round number above the peak, whose half is round too. */
function axisTop(peakW: number): number {
  const needed = Math.max(1000, peakW * 1.05);
  const magnitude = 10 ** Math.floor(Math.log10(needed));
  return [1, 1.5, 2, 3, 4, 5, 6, 8, 10].find((step) => step * magnitude >= needed)! * magnitude;
}

function draw(): void {
  if (samples.length === 0) return;
  const { clientWidth: width, clientHeight: height } = canvas;
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const pen = canvas.getContext('2d')!;
  pen.scale(devicePixelRatio, devicePixelRatio);
  const { color, borderColor: gridColor, outlineColor: labelColor } = getComputedStyle(canvas);

  const end = samples.at(-1)!.at;
  const start = Math.min(samples[0].at, end - SHORTEST_SPAN_MS);
  const topW = axisTop(Math.max(...samples.map(({ powerW }) => powerW)));
  const plotWidth = width - MARGIN.left - MARGIN.right;
  const floor = height - MARGIN.bottom;
  const x = (at: number): number => MARGIN.left + ((at - start) / (end - start)) * plotWidth;
  const y = (powerW: number): number => floor - (powerW / topW) * (floor - MARGIN.top);

  pen.font = '11px system-ui, sans-serif';
  pen.textAlign = 'right';
  for (const powerW of [0, topW / 2, topW]) {
    pen.fillStyle = gridColor;
    pen.fillRect(MARGIN.left, Math.round(y(powerW)), plotWidth, 1);
    pen.fillStyle = labelColor;
    pen.fillText(formatQuantity(powerW, 'W'), MARGIN.left - 8, y(powerW) + 4);
  }
  for (const [align, at] of Object.entries({
    left: start,
    center: (start + end) / 2,
    right: end,
  })) {
    pen.textAlign = align as CanvasTextAlign;
    pen.fillText(formatTime(at), x(at), height - 4);
  }

  pen.strokeStyle = pen.fillStyle = color;
  pen.lineWidth = 2;
  pen.lineJoin = 'round';
  for (const { at, powerW } of samples) pen.lineTo(x(at), y(powerW));
  pen.stroke();
  pen.lineTo(x(end), floor);
  pen.lineTo(x(samples[0].at), floor);
  pen.globalAlpha = 0.12;
  pen.fill();

  const marked = samples.find(({ at }) => x(at) >= pointerX) ?? samples.at(-1)!;
  pen.globalAlpha = 1;
  pen.beginPath();
  pen.arc(x(marked.at), y(marked.powerW), 3.5, 0, 2 * Math.PI);
  pen.fill();
  byId('chart-reading').textContent =
    `${formatQuantity(marked.powerW, 'W')} at ${formatTime(marked.at)}`;
}

export function showPower(history: PowerSample[]): void {
  samples = history;
  draw();
}

function pointAt(x: number): void {
  pointerX = x;
  draw();
}

canvas.onpointermove = ({ offsetX }) => pointAt(offsetX);
canvas.onpointerleave = () => pointAt(Infinity);
new ResizeObserver(draw).observe(canvas);
