import { printable } from "../display.ts";
import { html, type Markup } from "./markup.ts";
import { STYLE } from "./style.ts";

export function cardList(figures: string[][]): Markup {
  return html`<dl class="cards">${figures.map(([name, figure]) => html`<div><dt>${name}</dt><dd>${figure}</dd></div>`)}</dl>`;
}

/** A self-contained page, with no scripts and nothing to fetch. */
export function htmlPage(title: string, subtitle: string, main: Markup): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${printable(title)} - bafsa report</title>
${STYLE}
</head>
<body>
<header>
<h1>${printable(title)}</h1>
<p>${subtitle}</p>
</header>
<main>
${main}
</main>
</body>
</html>
`.text;
}
