// Says so if the browser is too old for the app. It is not bundled, so that it still runs where the app cannot.

if (
  !(
    'popover' in HTMLElement.prototype &&
    'toSorted' in Array.prototype &&
    ('ClipboardItem' in window || !window.isSecureContext) &&
    CSS.supports('selector(:has(a))')
  )
) {
  document.getElementById('root').outerHTML =
    '<main class="empty-state stack" role="alert"><h2>This browser is too old</h2>' +
    '<p>Refer Workbench needs Chrome or Edge 114, Firefox 127, Safari 17, or later. ' +
    'A library that is stored here is not affected.</p></main>';
}
