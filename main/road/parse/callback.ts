import type { CallbackView } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { isSecureUrl, parseUrl } from '../../common/url.ts';
import { revealHidden } from '../../review/visible-text.ts';
import type { Envelope } from './envelope.ts';

const MAX_CALLBACK_LENGTH = 8192;
const TEMPLATE_FIELD = /\{\{([^{}]*)\}\}/g;

export type Payload = Record<string, string>;

export interface Callback {
  template: string;
  destination: string;
  delivery: CallbackView['delivery'];
}

export function readCallback({ callback, background }: Envelope): Callback | null {
  if (callback === '') return null;
  if (callback.length > MAX_CALLBACK_LENGTH) throw unsafeCallback('is too long');
  // Filled in two ways: if the host differs, the destination shown would not be the one used.
  const [url, other] = ['1', '2'].map((filler) =>
    parseUrl(callback.replace(TEMPLATE_FIELD, filler)),
  );
  if (!url || !other) throw unsafeCallback('is not a URL');
  const isWeb = /^https?:$/.test(url.protocol);
  if (url.protocol !== other.protocol || (isWeb && url.host !== other.host)) {
    throw unsafeCallback('has a host that depends on the answer');
  }
  if (background && !isSecureUrl(url)) {
    throw unsafeCallback('is not plain https, so others could read the signature on its way');
  }
  const foreground = isSecureUrl(url) ? 'open' : 'copy';
  return {
    template: callback,
    destination: isWeb ? url.host : url.protocol,
    delivery: background ? 'post' : foreground,
  };
}

export function callbackView({ template, destination, delivery }: Callback): CallbackView {
  return { url: revealHidden(template), destination, delivery };
}

/** Unlike the library's, this reads only the payload's own fields and encodes each for a URL. */
export function fillCallback(callback: Callback, payload: Payload): string {
  return callback.template.replace(TEMPLATE_FIELD, (_match, name: string) =>
    encodeURIComponent((Object.hasOwn(payload, name) && payload[name]) || ''),
  );
}

function unsafeCallback(cause: string): CapstanError {
  return new CapstanError(
    'unsafe-callback',
    `The address that the app wants its answer sent to ${cause}.`,
    'Tell the makers of the app.',
  );
}
