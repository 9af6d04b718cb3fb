export const STYLE: string = `
:root {
  color-scheme: light dark;
  --page: #f5f6f8; --card: #fff; --inset: #f3f4f7; --line: #d9dde4; --edge: #a5adba;
  --text: #1c2230; --faint: #586174; --link: #0a56c2;
  --error: #b4202c; --error-wash: #fdeaea; --warning: #855400; --warning-wash: #fff3d4;
  --success: #146c39; --success-wash: #e3f5e9;
  --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #101319; --card: #191d26; --inset: #11141b; --line: #303746; --edge: #566076;
    --text: #e3e7ef; --faint: #9da7ba; --link: #82b5ff;
    --error: #ff9494; --error-wash: #40202a; --warning: #efc262; --warning-wash: #382e17;
    --success: #76d79b; --success-wash: #153224;
  }
}
.error { --tone: var(--error); --wash: var(--error-wash); }
.warning { --tone: var(--warning); --wash: var(--warning-wash); }
.success { --tone: var(--success); --wash: var(--success-wash); }
.clean { --tone: var(--edge); --wash: var(--inset); }

* { box-sizing: border-box; }
[hidden] { display: none !important; }
body {
  max-width: 68rem; margin: 0 auto; padding: 1.5rem 1rem 3rem; background: var(--page); color: var(--text);
  font: 15px/1.5 system-ui, -apple-system, "Segoe UI", sans-serif; overflow-wrap: anywhere;
}
h1 { margin: .1rem 0 .3rem; font-size: 1.75rem; line-height: 1.2; color: var(--tone); }
h2 { margin: 2.2rem 0 .6rem; font-size: 1.2rem; }
h3 { margin: 0; font-size: 1rem; font-weight: 600; }
p { margin: .45rem 0; }
a { color: var(--link); }
code, pre, .place, .via ol { font-family: var(--mono); font-size: 13px; }
pre { margin: .6rem 0; padding: .6rem .8rem; overflow-x: auto; background: var(--inset); border-radius: 6px; }
summary { cursor: pointer; }
.note, footer { color: var(--faint); font-size: 14px; }
footer { margin-top: 2rem; }
.card { padding: .8rem 1rem; background: var(--card); border: 1px solid var(--line); border-radius: 8px; }
.badge {
  padding: 0 .55rem; border-radius: 1rem; background: var(--wash); color: var(--tone);
  font-size: 13px; font-weight: 600; white-space: nowrap;
}

header { padding: 1rem 1.3rem; background: var(--wash); border-left: 6px solid var(--tone); border-radius: 8px; }
header p { margin: 0; }
nav { display: flex; flex-wrap: wrap; gap: .3rem 1.3rem; margin-top: .7rem; }
.problems, .steps ol { margin: 0; padding-left: 2rem; }
.problems li + li, .steps li + li, .steps details, .steps details ol { margin-top: .5rem; }
.gain { display: block; color: var(--faint); font-size: 14px; }

.legend { display: flex; flex-wrap: wrap; gap: 0 1.5rem; margin: 0 0 .7rem; padding: 0; list-style: none; }
.legend li { color: var(--faint); font-size: 13px; }
.legend li::before {
  content: ""; display: inline-block; width: 1.6rem; margin-right: .5rem; vertical-align: middle;
  border-top: 2px solid var(--tone);
}
.legend .warning::before { border-top-style: dashed; }
.picture { display: flex; flex-wrap: wrap; align-items: start; gap: 1rem 1.5rem; overflow-x: auto; }
.picture + details, details > .picture { margin-top: .7rem; }
svg { flex: none; font: 12px var(--mono); }
svg path { fill: none; stroke: var(--tone); }
svg path.error { stroke-width: 2; }
svg path.warning { stroke-width: 1.5; stroke-dasharray: 5 3; }
svg rect { fill: var(--wash); stroke: var(--tone); }
svg text { fill: var(--text); }
svg tspan { fill: var(--tone); font-weight: 700; }
svg a { text-decoration: none; }
svg a:hover rect, svg a:focus rect { stroke-width: 2; }

.filters {
  position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; align-items: center; gap: .5rem 1rem;
  padding: .6rem 0; background: var(--page); font-size: 14px;
}
.filters output { margin-left: auto; color: var(--faint); }
select, button {
  max-width: 15rem; padding: .25rem .5rem; border: 1px solid var(--edge); border-radius: 6px;
  background: var(--card); color: inherit; font: inherit;
}
button:disabled { visibility: hidden; }

.list { padding: 0; overflow: hidden; }
.list > details:not([hidden]) ~ details { border-top: 1px solid var(--line); }
.list > details > summary { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 .5rem; padding: .5rem 1rem; }
.list > details > summary:hover { background: var(--inset); }
.list > details > summary::before { content: "›"; color: var(--faint); }
.list > details[open] > summary::before { rotate: 90deg; }
.title { flex: 1 1 14rem; min-width: 0; }
.title .note { margin-left: .4rem; }
.consequence > summary { margin: .8rem 0 .4rem; font-weight: 600; }
#accepted .steps { margin-bottom: .8rem; }
.no-match { margin: 1rem; }
.finding { margin: .4rem 1rem 1.2rem; padding-left: .9rem; border-left: 3px solid var(--tone); }
.finding h3 { font-size: inherit; font-weight: 400; }
.severity { margin-right: .2rem; color: var(--tone); font-weight: 700; }
.place { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 0 1rem; color: var(--faint); }
.frame { padding-left: 0; }
.frame > span { display: block; }
.frame > span::before {
  content: attr(data-line); display: inline-block; width: 6ch; margin-right: 2ch;
  color: var(--faint); text-align: right;
}
mark { background: var(--wash); color: inherit; border-bottom: 2px solid var(--tone); }
.via, .trace { color: var(--faint); font-size: 14px; }
.trace li { overflow-wrap: anywhere; }
.via ol, .trace ol { margin: .3rem 0; }
.page { max-width: 52rem; padding: 0 1rem .6rem 1.9rem; }
.page h3 { margin-top: .8rem; }
#rules .note { display: block; margin: 0; }
section { scroll-margin-top: 1rem; }

@media (max-width: 40rem), print { .filters { position: static; } }
`;
