import { SERVICES } from '../core/lookup/services.ts';

/** The app may load only its own files, and ask only the look-up services. The build puts this in the page; `serve` also sends it. */
export const CONTENT_SECURITY_POLICY: string = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self'",
  "manifest-src 'self'",
  `connect-src 'self' ${Object.values(SERVICES).join(' ')}`,
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');
