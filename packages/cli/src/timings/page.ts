import { escapeHtml } from '@fornax/compiler/pages';
import type { Prediction } from './prediction.ts';
import type { Span, Timeline } from './timeline.ts';

const SLOWEST_SHOWN = 25;

const STYLE = `
:root { color-scheme: light dark; --bar: #7aa6d8; --link: #8fbf8f; --critical: #e8913a; --failed: #d9534f; --rule: #8884 }
body { font: 14px/1.45 system-ui, sans-serif; max-width: 1400px; margin: 1.5rem auto; padding: 0 1.5rem }
h1 { font-size: 1.4rem } h2 { font-size: 1.1rem; margin-top: 2rem }
dl { display: flex; flex-wrap: wrap; gap: .5rem 2.5rem } dt, .note, th { opacity: .7 } dd { margin: 0; font-size: 1.4rem }
#view { overflow-x: auto; border: 1px solid var(--rule); border-radius: 4px }
#chart { position: relative; overflow: hidden }
.tick { position: absolute; top: 0; bottom: 0; border-left: 1px solid var(--rule); padding-left: 3px; font-size: 12px; white-space: nowrap }
.bar { position: absolute; height: 26px; min-width: 1px; overflow: hidden; white-space: nowrap; font-size: 12px; line-height: 26px;
  text-indent: 3px; color: #111; background: var(--bar); box-shadow: inset -1px 0 #0005 }
.bar i { position: absolute; left: 0; bottom: 0; height: 4px; background: #0008 }
.other { background: var(--link) } .critical { background: var(--critical) } .failed { background: var(--failed) }
.key { display: inline-block; width: .8em; height: .8em; margin: 0 .35em 0 1em; background: var(--bar) }
.key.other { background: var(--link) } .key.critical { background: var(--critical) } .key.early { background: #555; height: 4px }
table { border-collapse: collapse; width: 100% } td, th { padding: .2rem .6rem; border-bottom: 1px solid var(--rule); text-align: left; overflow-wrap: anywhere }
.time { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums }`;

const ZOOM = `zoom.oninput = () => {
  const middle = (view.scrollLeft + view.clientWidth / 2) / view.scrollWidth;
  chart.style.width = 100 * 2 ** zoom.value + '%';
  view.scrollLeft = middle * view.scrollWidth - view.clientWidth / 2;
};`;

/** One file that needs nothing else. */
export function pageOf(timeline: Timeline, prediction: Prediction): string {
  const { title, spans, length, lanes, criticalPath, restored, upToDate } = timeline;
  const work = spans.reduce((sum, { duration }) => sum + duration, 0);
  const figures = {
    'First start to last end': seconds(length),
    'Time in commands': seconds(work),
    'Critical path': seconds(criticalPath.reduce((sum, { share }) => sum + share, 0)),
    'Running at once': `${(work / (length || 1)).toFixed(1)} of ${lanes}`,
    Ran: spans.length,
    'From the cache': restored,
    'Up to date': upToDate,
  };
  const slowest = spans.toSorted((a, b) => b.duration - a.duration).slice(0, SLOWEST_SHOWN);
  const details = `<h2>Timeline</h2>
<p><label>Zoom <input id="zoom" type="range" min="0" max="8" step="0.25" value="0"></label>
<span class="key"></span>compile<span class="key other"></span>other<span class="key critical"></span>critical path<span class="key early"></span>until its modules appeared</p>
<div id="view">${chartOf(timeline)}</div>
<h2>Critical path</h2>
<p class="note">No number of cores makes the build shorter than this chain. A compile holds it only until its modules appear.</p>
${tableOf(
  'On the path',
  criticalPath.map(({ span, share }) => [span, share]),
)}
<h2>Slowest commands</h2>
${tableOf(
  'Modules after',
  slowest.map((span) => [span, span.early]),
)}
<script>${ZOOM}</script>`;
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>Timings: ${escapeHtml(title)}</title><style>${STYLE}</style></head>
<body><h1>Timings: ${escapeHtml(title)}</h1>
<dl>${Object.entries(figures)
    .map(([name, value]) => `<div><dt>${name}</dt><dd>${value}</dd></div>`)
    .join('')}</dl>
${spans.length > 0 ? details : '<p>No command had to run.</p>'}
${prediction.actions > 0 ? simulationOf(prediction) : ''}
</body></html>
`;
}

function simulationOf({ actions, builds }: Prediction): string {
  return `<h2>On more cores: a simulation</h2>
<p class="note">A whole build, replayed from the recorded times of ${actions} actions. It is not a measurement: it leaves out
Fornax's own work, Slurm's queue and the shared file system.</p>
<dl>${builds.map(({ cores, ms }) => `<div><dt>${cores} cores</dt><dd>${seconds(ms)}</dd></div>`).join('')}</dl>`;
}

function chartOf({ spans, length, lanes, criticalPath }: Timeline): string {
  const percent = (part: number, whole = length) => `${((100 * part) / (whole || 1)).toFixed(4)}%`;
  const magnitude = 10 ** Math.floor(Math.log10(Math.max(length / 10, 1)));
  const step = ([1, 2, 5].find((factor) => factor * magnitude >= length / 12) ?? 10) * magnitude;
  const ticks = Array.from({ length: Math.ceil(length / step) }, (_, index) => {
    return `<div class="tick" style="left:${percent(index * step)}">${(index * step) / 1000} s</div>`;
  });
  const critical = new Set(criticalPath.map(({ span }) => span));
  const bars = spans.map((span) => {
    const { kind, label, start, duration, early, lane, reason } = span;
    const look = span.failed ? 'failed' : critical.has(span) ? 'critical' : kind === 'compile' ? '' : 'other';
    const tip = `${kind} ${label}\n${seconds(duration)}, from ${seconds(start)}${reason ? `\n${reason}` : ''}`;
    const place = `left:${percent(start)};width:${percent(duration)};top:${24 + 30 * lane}px`;
    const mark = early === undefined ? '' : `<i style="width:${percent(early, duration)}"></i>`;
    return `<div class="bar ${look}" style="${place}" title="${escapeHtml(tip)}">${escapeHtml(label.split('/').at(-1) ?? '')}${mark}</div>`;
  });
  return `<div id="chart" style="height:${28 + 30 * lanes}px">${[...ticks, ...bars].join('\n')}</div>`;
}

function tableOf(heading: string, rows: readonly (readonly [Span, number | undefined])[]): string {
  const lines = rows.map(([{ kind, label, duration, reason = '' }, time]) => {
    const times = [duration, time].map((ms) => `<td class="time">${ms === undefined ? '' : seconds(ms)}</td>`).join('');
    return `<tr><td>${escapeHtml(`${kind} ${label}`)}</td>${times}<td>${escapeHtml(reason)}</td></tr>`;
  });
  const head = `<tr><th>Action</th><th class="time">Took</th><th class="time">${heading}</th><th>Why it ran</th></tr>`;
  return `<table>${head}\n${lines.join('\n')}</table>`;
}

function seconds(ms: number): string {
  return `${(ms / 1000).toFixed(2)} s`;
}
