/** For a phone at arm's length: large type, and targets for a thumb. */
export const STYLE = `
:root { color-scheme: light dark; --ink: #1b2430; --quiet: #566171; --card: #fff; --ground: #eef1f5; --accent: #005f96 }
@media (prefers-color-scheme: dark) {
  :root { --ink: #eef1f5; --quiet: #a9b3c1; --card: #222a35; --ground: #12171e; --accent: #7cc4f2 }
}
* { box-sizing: border-box; margin: 0 }
body { max-width: 36em; margin: auto; padding: 10px; color: var(--ink); background: var(--ground);
  font: 17px/1.35 system-ui, sans-serif; overflow-wrap: anywhere }
header { padding: 4px 6px 12px }
header p, dt { color: var(--quiet) }
h1 { font-size: 1.5em }
h2 { display: flex; gap: 10px; align-items: baseline; font-size: 1.2em }
h2 b { flex: none; padding: 0 9px; border-radius: 1em; color: var(--card); background: var(--ink); font-size: .85em }
h3 { margin-top: 10px; font-size: 1em }
section { margin-bottom: 10px; padding: 12px 14px; border-radius: 12px; background: var(--card); break-inside: avoid }
.break { border: 2px dashed var(--quiet); background: none }
.time { margin-top: 2px; font-size: 1.1em; font-weight: 600 }
.caution { font-style: italic }
.task { margin-top: 8px; border-top: 1px solid var(--ground) }
ol { padding: 0; list-style: none }
label { display: flex; gap: 10px; align-items: center; min-height: 44px }
input { flex: none; width: 24px; height: 24px }
:checked + span { color: var(--quiet); text-decoration: line-through }
.task dl { padding-left: 34px }
dt, dd { display: inline; white-space: pre-line }
dt::after { content: ": " }
nav { display: flex; flex-wrap: wrap; gap: 8px; margin-top: 12px }
a { flex: auto; padding: 10px 14px; border: 2px solid var(--accent); border-radius: 8px; color: var(--accent);
  font-weight: 600; text-align: center; text-decoration: none }
a:first-child { color: var(--card); background: var(--accent) }
@media print { nav { display: none } }
`;
