import type { CertificateSheet } from '../../../preload/contract/index.ts';

const ENCRYPTION_WORDS = 6;
const QUIET_ZONE = 4;

// In millimetres, to fit both A4 and Letter. It must also read well from a black-only printer.
const STYLE = `
  @page { margin: 14mm }
  * { box-sizing: border-box; margin: 0; padding: 0 }
  body { max-width: 178mm; margin: auto; color: #152023; overflow-wrap: anywhere;
    font: 9.5pt/1.45 Text, system-ui, sans-serif; font-variant-ligatures: none }
  header { display: flex; align-items: baseline; justify-content: space-between;
    padding-bottom: 3mm; border-bottom: 0.8mm solid #0f766e }
  header p { color: #0f766e; font-size: 12pt; font-weight: 650 }
  h1 { font-size: 22pt; font-weight: 650; letter-spacing: -0.02em }
  h2 { font-size: 11pt; font-weight: 650 }
  section { margin-top: 6mm; break-inside: avoid }
  .top { display: flex; align-items: center; gap: 6mm; margin-top: 4mm }
  dl { flex: 1; min-width: 0 }
  dt { color: #56656b; font-size: 8pt }
  dd { font-size: 11pt }
  dd + dt { margin-top: 2.2mm }
  svg { flex: none; width: 62mm; height: 62mm }
  .data { font-family: Data, monospace }
  .account { font-size: 18pt; font-weight: 700; line-height: 1.2 }
  .long { font-size: 7.5pt }
  .note { color: #56656b }
  .grid { display: grid; grid-auto-flow: column; grid-auto-columns: 1fr; column-gap: 6mm;
    list-style: none }
  .grid li { display: flex; align-items: baseline; gap: 2.5mm }
  .grid small { width: 4.5mm; color: #56656b; font-size: 8pt; text-align: right }
  .words { grid-template-rows: repeat(7, auto); margin-top: 2mm; font-size: 11.5pt }
  .words li { padding: 0.9mm 0; border-bottom: 0.2mm solid #c9d1d5 }
  .secret { padding: 4mm 5mm 6mm; border: 0.4mm dashed #152023; border-radius: 3mm }
  .blanks { grid-auto-flow: row; grid-template-columns: repeat(3, 1fr) }
  .blanks li { align-items: end; height: 12mm; border-bottom: 0.3mm solid #152023 }
  .advice { display: grid; grid-template-columns: 1fr 1fr; gap: 8mm }
`;

/** The page to print. It is never given the encryption words, so they cannot reach a printer. */
export function sheetHtml(sheet: CertificateSheet): string {
  const date = new Date(sheet.madeAt).toLocaleDateString('en-GB', { dateStyle: 'long' });
  return `<!doctype html>
<html lang="en">
<title>Owner key certificate</title>
<link rel="stylesheet" href="/fonts.css">
<style>${STYLE}</style>
<header><h1>Owner key certificate</h1><p>Capstan</p></header>
<div class="top">
  <dl>
    <dt>Account</dt><dd class="data account">${escape(sheet.actor)}</dd>
    <dt>Chain</dt><dd><bdi>${escape(sheet.chainName)}</bdi></dd>
    <dd class="data long">${escape(sheet.chainId)}</dd>
    <dt>Public key of the owner permission</dt><dd class="data long">${escape(sheet.publicKey)}</dd>
    <dt>Made on</dt><dd>${escape(date)}</dd>
  </dl>
  ${qrSvg(sheet.qr)}
</div>
<section>
  <h2>Key words</h2>
  <p class="note">The same encrypted key as in the QR code, for typing by hand. Read down each column.</p>
  <ol class="grid words data">${numbered(sheet.words)}</ol>
</section>
<section class="advice">
  <div>
    <h2>Keep it safe</h2>
    <p>Anyone with this sheet and its encryption words can take the account and all it holds.
    Never share a picture of it or type it into a website. No support desk needs it.</p>
  </div>
  <div>
    <h2>To recover the account</h2>
    <p>In Capstan or Anchor, choose to recover from an owner key certificate. Give it the QR code or
    the key words, then the encryption words. It works until the account’s owner key is changed.</p>
  </div>
</section>
<section class="secret">
  <h2>Encryption words for <span class="data">${escape(sheet.actor)}</span>, ${escape(date)}</h2>
  <p class="note">Copy your six encryption words here, in pen. Without them this sheet opens nothing.
  To keep them in another place, cut along the dashes.</p>
  <ol class="grid blanks data">${numbered(Array<string>(ENCRYPTION_WORDS).fill(''))}</ol>
</section>
</html>`;
}

function numbered(words: string[]): string {
  return words.map((word, index) => `<li><small>${index + 1}</small>${escape(word)}</li>`).join('');
}

function qrSvg(modules: boolean[][]): string {
  const side = modules.length + 2 * QUIET_ZONE;
  const squares = modules.flatMap((row, y) =>
    row.map((dark, x) => (dark ? `M${x + QUIET_ZONE} ${y + QUIET_ZONE}h1v1h-1z` : '')),
  );
  return `<svg viewBox="0 0 ${side} ${side}" shape-rendering="crispEdges"><path d="${squares.join('')}"/></svg>`;
}

function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
