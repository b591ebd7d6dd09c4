// What keeps names and contents from ever running on the console's origin.
import type { ServerResponse } from 'node:http';
import onHeaders from 'on-headers';

const COMMON_HEADERS = {
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cross-Origin-Resource-Policy': 'same-origin',
};

/** For the console's own files. With no Trusted Types policy, no text can be made into markup. */
export const PAGE_HEADERS = {
  ...COMMON_HEADERS,
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Content-Security-Policy': [
    "default-src 'none'",
    ...['script', 'style', 'font', 'img', 'connect'].map((kind) => `${kind}-src 'self'`),
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
    "trusted-types 'none'",
  ].join('; '),
};

/** For everything else. */
export const DATA_HEADERS = {
  ...COMMON_HEADERS,
  'Content-Security-Policy': "default-src 'none'; frame-ancestors 'none'; sandbox",
  'Cache-Control': 'no-store',
};

/** A writer chose these, and a browser would obey them. */
const OBEYED = /^(content-(type|disposition)|cache-control|expires|access-control-.*)$/;
/** SVG must be named as such to be drawn, and an `<img>` runs none of its scripts. */
const INERT_TYPE = /^image\/(avif|bmp|gif|jpeg|png|svg\+xml|webp)$/;

/**
 * Makes an API's reply a download of no type that a browser would run, whatever was stored with it.
 * The headers that this displaces come as `Stored-NAME`, for the pages to show.
 */
export function defuseReply(response: ServerResponse): void {
  onHeaders(response, () => {
    const type = String(response.getHeader('content-type'))
      .replace(/\s*;.*/, '')
      .toLowerCase();
    for (const [name, value = ''] of Object.entries(response.getHeaders())) {
      if (!OBEYED.test(name)) continue;
      response.removeHeader(name);
      response.setHeader(`stored-${name}`, value);
    }
    for (const [name, value] of Object.entries(DATA_HEADERS)) response.setHeader(name, value);
    response.setHeader('Content-Type', INERT_TYPE.test(type) ? type : 'application/octet-stream');
    response.setHeader('Content-Disposition', 'attachment');
  });
}
