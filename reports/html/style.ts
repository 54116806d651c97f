export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --code: #f3f4f7; --ink: #1c2128; --dim: #5d6773; --line: #d9dee5; --link: #0b5cc4;
  --pass: #17753a; --diverge: #c2262e; --inconclusive: #8f6200; --none: #e3e6eb; --heat: #0f6f78;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #101419; --card: #181e26; --code: #10151b; --ink: #e3e8ee; --dim: #97a3b1; --line: #2c3541; --link: #74b1ff;
    --pass: #5fd086; --diverge: #ff8087; --inconclusive: #e9bb4d; --none: #2a323d; --heat: #55d6e0;
  }
}
* { box-sizing: border-box }
body { margin: 0 auto; padding: 24px; max-width: 1200px; background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif }
h1 { margin: 0; font-size: 26px } h2 { margin: 28px 0 10px; font-size: 18px } h3 { margin: 0; font-size: 15px; overflow-wrap: anywhere }
p, ul { margin: 6px 0 } a { color: var(--link) } .dim { color: var(--dim) }
.card { margin: 10px 0; padding: 14px 18px; background: var(--card); border: 1px solid var(--line); border-radius: 10px; overflow-x: auto }
header.card { border-left: 6px solid } header p, header ul { color: var(--ink) }
.pass, ins { color: var(--pass) } .diverge, del { color: var(--diverge) } .inconclusive { color: var(--inconclusive) }
header.pass { border-left-color: var(--pass) } header.diverge { border-left-color: var(--diverge) } header.inconclusive { border-left-color: var(--inconclusive) }
ins, del { text-decoration: none }
pre { margin: 8px 0 0; padding: 10px 12px; background: var(--code); border-radius: 6px; font: 13px/1.5 ui-monospace, monospace; white-space: pre-wrap; overflow-wrap: anywhere }
pre.command { user-select: all } summary { margin-top: 8px; cursor: pointer }
.sides { display: grid; gap: 0 12px; grid-template-columns: repeat(auto-fit, minmax(300px, 1fr)) }
table { border-collapse: collapse } .figures { width: 100%; font-variant-numeric: tabular-nums }
.figures th { color: var(--dim); font-weight: 500 } .figures td { border-top: 1px solid var(--line) }
.figures :is(th, td) { padding: 4px 8px; text-align: right } .figures :is(th, td):first-child { text-align: left }
.controls, .legend { display: flex; flex-wrap: wrap; gap: 6px 16px; align-items: center } .legend { margin: 10px 0; font-size: 13px }
select, input { padding: 4px 8px; background: var(--code); color: inherit; border: 1px solid var(--line); border-radius: 6px; font: inherit }
#matrix { overflow: visible } #matrix:not([data-mode=coverage]) .by-coverage, #matrix[data-mode=coverage] .by-result { display: none }
.explorer { display: grid; gap: 16px; grid-template-columns: minmax(0, 1fr) 290px; align-items: start }
#grids { display: flex; flex-wrap: wrap; gap: 14px 22px; align-items: start; overflow-x: auto } #detail { position: sticky; top: 12px }
@media (max-width: 800px) { .explorer { display: block } #detail { bottom: 0; background: var(--card) } }
.grid caption { font: 600 14px ui-monospace, monospace; text-align: left }
.grid th { padding: 0 5px 0 0; color: var(--dim); font: 11px ui-monospace, monospace; text-align: right } .grid td { padding: 1px }
.grid .column { padding: 0 0 2px; text-align: center; vertical-align: bottom } .column span { writing-mode: vertical-rl; rotate: 180deg }
.square { display: block; width: 16px; height: 16px; padding: 0; border: 0; border-radius: 3px; background: var(--none) }
.legend .square { display: inline-block; margin-right: 5px; vertical-align: -3px } button.square { cursor: pointer }
button.square:is(:hover, :focus) { outline: 2px solid var(--ink) } .faded { opacity: .15 }
.integer { background: #4c8fe0 } .f64 { background: #e5a13a } .bool { background: #4cb08a } .string { background: #b07cd8 } .other { background: #8493a5 }
.hits1 { background: color-mix(in srgb, var(--heat) 30%, var(--none)) } .hits2 { background: color-mix(in srgb, var(--heat) 52%, var(--none)) }
.hits3 { background: color-mix(in srgb, var(--heat) 76%, var(--none)) } .hits4 { background: var(--heat) }
.found { box-shadow: inset 0 0 0 3px var(--diverge) }
`;
