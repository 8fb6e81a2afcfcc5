export const STYLE = `
body { font: 14px/1.45 system-ui, sans-serif; color: #1c2530; background: #fff; max-width: 1040px; margin: 0 auto; padding: 24px; }
h1 { font-size: 26px; margin: 0; overflow-wrap: anywhere; }
h2 { font-size: 18px; margin: 32px 0 10px; padding-bottom: 4px; border-bottom: 2px solid #1f5fa8; break-after: avoid; }
nav { margin: 10px 0; } nav a { margin-right: 14px; color: #1f5fa8; white-space: nowrap; display: inline-block; }
.note { color: #56616e; margin: 6px 0; }
.scroll { overflow-x: auto; margin: 12px 0; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; min-width: 75%; }
caption, figcaption { text-align: left; font-weight: 600; padding-bottom: 4px; }
th, td { padding: 3px 10px; border-bottom: 1px solid #dde2e8; text-align: left; }
th { background: #f1f4f8; font-weight: 600; } .number { text-align: right; white-space: nowrap; }
.warning, .failure { padding: 6px 10px; margin: 6px 0; border-left: 4px solid #d99a00; background: #fff8e6; overflow-wrap: anywhere; }
.failure { border-color: #c0392b; background: #fdecea; }
.grid { display: flex; flex-wrap: wrap; gap: 14px 20px; margin: 12px 0; }
figure { margin: 0; break-inside: avoid; width: calc(50% - 10px); min-width: 300px; }
figure.wide { width: 100%; } figure.small { width: calc(33.3% - 14px); min-width: 200px; }
svg { width: 100%; height: auto; display: block; }
.legend { font-size: 12px; margin-top: 6px; } .legend span { margin-right: 12px; display: inline-block; }
.legend i { display: inline-block; width: 16px; margin-right: 4px; vertical-align: middle; border-top: 3px solid; }
label { margin-right: 14px; display: inline-block; } select { font: inherit; max-width: 300px; }
pre { background: #f6f8fa; padding: 10px; font-size: 12px; white-space: pre-wrap; overflow-wrap: anywhere; }
summary { overflow-wrap: anywhere; cursor: pointer; } code { font-size: 12px; color: #56616e; }
button { font: inherit; min-width: 64px; } input[type=range] { width: 45%; vertical-align: middle; }
progress { width: 100%; height: 22px; }
@media print {
  body { font-size: 11px; padding: 0; print-color-adjust: exact; } nav { display: none; }
  tr, .warning { break-inside: avoid; } .scroll { overflow: visible; } th, td { padding: 2px 5px; }
}
`;
