import { html } from "./markup.ts";

export const STYLE = html`<style>
:root { color-scheme: light dark; --ink: #1b2430; --soft: #586474; --line: #dde2e9; --page: #fff; --panel: #f5f7fa;
  --accent: #0b6b84; --warn: #a15c00; --warn-page: #fff5e3; }
@media (prefers-color-scheme: dark) {
  :root { --ink: #e4e9f0; --soft: #9ba7b6; --line: #323b48; --page: #12161c; --panel: #1b212a;
    --accent: #63c5de; --warn: #f0b45a; --warn-page: #2e2412; }
}
* { box-sizing: border-box; }
body { margin: 0 auto; max-width: 86rem; padding: 2.5rem 1.5rem 4rem; background: var(--page); color: var(--ink);
  font: 15px/1.5 system-ui, sans-serif; }
h1 { margin: 0; font-size: 1.9rem; line-height: 1.2; overflow-wrap: anywhere; }
h2 { margin: 2.5rem 0 .6rem; font-size: 1.15rem; }
p { margin: .5rem 0; }
header p, .soft { color: var(--soft); }
.cards { display: grid; grid-template-columns: repeat(auto-fit, minmax(12rem, 1fr)); gap: .75rem; margin: 1.5rem 0; }
.cards div { padding: .8rem 1rem; border-radius: .5rem; background: var(--panel); }
.cards dt { color: var(--soft); font-size: .85rem; }
.cards dd { margin: 0; color: var(--accent); font-size: 1.45rem; font-weight: 600; }
.caveat { padding: .6rem 1rem; border-left: 4px solid var(--warn); background: var(--warn-page); }
.charts { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(32rem, 100%), 1fr)); gap: 1.5rem; }
figure { margin: 0; break-inside: avoid; }
figure svg { width: 100%; max-width: 44rem; height: auto; }
figcaption { margin-bottom: .5rem; font-size: .9rem; }
a { color: var(--accent); }
figcaption a { margin-left: .5rem; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: .9rem; font-variant-numeric: tabular-nums; }
th, td { padding: .35rem .65rem; border-bottom: 1px solid var(--line); text-align: right; white-space: nowrap; }
thead th { border-bottom: 2px solid var(--ink); }
tbody tr:hover { background: var(--panel); }
.text { text-align: left; unicode-bidi: isolate; }
.prose .text { white-space: normal; overflow-wrap: anywhere; min-width: 7em; }
pre { padding: .8rem 1rem; border-radius: .5rem; background: var(--panel); overflow: auto; max-height: 28rem; }
code, pre { font: .85rem/1.5 ui-monospace, monospace; }
summary { margin-top: .75rem; color: var(--accent); cursor: pointer; }
.legend { display: grid; grid-template-columns: max-content 1fr; gap: .15rem 1.25rem; font-size: .9rem; }
.legend dt { font-weight: 600; }
.legend dd { margin: 0; color: var(--soft); }
@media print { body { max-width: none; padding: 0; font-size: 11px; } .scroll, pre { overflow: visible; max-height: none; } }
</style>`;
