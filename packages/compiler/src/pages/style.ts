/** Shared by all report pages. A report's own rules may use these colours. */
export const BASE_STYLE = `
:root { color-scheme: light dark; --page: #fff; --text: #1c2128; --faint: #5f6a76; --rule: #d9dee4; --panel: #f4f6f8; --link: #0b5cc4;
  --good: #1d7f3f; --fair: #9a6700; --bad: #c8262f; --good-back: #e6f6ea; --fair-back: #fff3c9; --bad-back: #ffe4e2 }
@media (prefers-color-scheme: dark) { :root { --page: #14181d; --text: #dde3ea; --faint: #98a3af; --rule: #323a44; --panel: #1d232a; --link: #74b3ff;
  --good: #55c274; --fair: #e0b040; --bad: #ff7f78; --good-back: #152b1e; --fair-back: #3a3013; --bad-back: #452022 } }
* { box-sizing: border-box }
body { font: 14px/1.45 system-ui, sans-serif; color: var(--text); background: var(--page); max-width: 1200px; margin: 0 auto; padding: 1.25rem clamp(.6rem, 3vw, 2rem) 3rem }
h1 { font-size: 1.45rem; margin: .3rem 0 1rem; overflow-wrap: anywhere } h2 { font-size: 1.1rem; margin: 2rem 0 .5rem }
a { color: var(--link); text-decoration: none } a:hover { text-decoration: underline }
summary { cursor: pointer; font-weight: 600; margin: 1rem 0 .5rem }
small, .note { color: var(--faint) } .note { margin: .4rem 0 }
.notice { border-left: 4px solid var(--fair); background: var(--fair-back); padding: .5rem .8rem; overflow-wrap: anywhere }
.good { color: var(--good) } .fair { color: var(--fair) } .bad { color: var(--bad) }
.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(6.5rem, 1fr)); gap: clamp(.4rem, 1.5vw, 1rem); margin: 1rem 0 }
.figures > div { background: var(--panel); border-radius: 6px; padding: .6rem clamp(.5rem, 1.5vw, 1rem) }
.figures dt { color: var(--faint) } .figures dd { margin: 0 } .figures b { font-size: 1.6rem; font-weight: 600 } .figures small { display: block }
.meter { display: inline-block; width: 5rem; height: 6px; border-radius: 3px; background: var(--rule); overflow: hidden; vertical-align: middle }
.meter i { display: block; height: 100%; background: currentColor } .figures .meter { display: block; width: 100%; margin: .2rem 0 .35rem }
.scroll { overflow-x: auto } table { border-collapse: collapse; width: 100% }
.list td, .list th { padding: .3rem .6rem; border-bottom: 1px solid var(--rule); text-align: left; overflow-wrap: anywhere }
.list td:first-child, .list th:first-child { padding-left: 0; min-width: 9rem } .list tbody tr:hover { background: var(--panel) }
.list .number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums }
.list th button { font: inherit; color: var(--faint); background: none; border: 0; padding: 0; cursor: pointer; white-space: nowrap }
th[aria-sort=ascending] button::after { content: ' \\2191' } th[aria-sort=descending] button::after { content: ' \\2193' }
input[type=search] { font: inherit; width: min(100%, 20rem); padding: .3rem .5rem; margin-bottom: .4rem; color: inherit; background: var(--page); border: 1px solid var(--rule); border-radius: 4px }
.source { font: 12.5px/1.5 ui-monospace, 'DejaVu Sans Mono', monospace; border: 1px solid var(--rule); border-radius: 6px }
.source td, .source th { padding: 0 .55rem; white-space: pre; text-align: right; vertical-align: top; color: var(--faint); font-weight: normal }
.source th { font-family: system-ui, sans-serif; padding-block: .25rem; background: var(--panel); border-bottom: 1px solid var(--rule) }
.source td:not(:last-child) { user-select: none } .source td:first-child a { color: inherit }
.source tr > :last-child { text-align: left; width: 100%; border-left: 1px solid var(--rule) } .source td:last-child { color: var(--text) }
.source tr { scroll-margin-top: 30vh } .source tr:target { outline: 2px solid var(--link); outline-offset: -2px }
@media (max-width: 700px) { .wide { display: none } .list td, .list th { padding-inline: .35rem } .source td, .source th { padding-inline: .3rem } }`;
