// The names that cannot be derived from the old and the new signatures.

/** Legacy classes that name no JavaScript class, or another one than `package:web` does. */
export const CLASS_NAMES: Readonly<Record<string, string | undefined>> = {
  JsObject: 'JSObject',
  JsFunction: 'JSFunction',
  JsArray: 'JSArray',
  HtmlDocument: 'Document',
  WindowBase: 'Window',
  LocationBase: 'Location',
  HistoryBase: 'History',
  CssClassSet: 'DOMTokenList',
  Console: '$Console',
  CanvasImageSource: 'JSObject',
  WebGL: 'WebGL2RenderingContext',
  Geoposition: 'GeolocationPosition',
  Coordinates: 'GeolocationCoordinates',
  PositionError: 'GeolocationPositionError',
};

export const UI_WEB_NAMES: ReadonlyMap<string, string> = new Map([
  ['platformViewRegistry', 'platformViewRegistry'],
  ['webOnlyAssetManager', 'assetManager'],
]);

/** What the callback of each observer gets a list of. `dart:html` left the items `dynamic`. */
export const OBSERVED: ReadonlyMap<string, string> = new Map([
  ['MutationObserver', 'MutationRecord'],
  ['ResizeObserver', 'ResizeObserverEntry'],
  ['IntersectionObserver', 'IntersectionObserverEntry'],
]);

/** Members that some browsers or pages lack, although `package:web` says that they are never null. */
export const OPTIONAL_APIS: RegExp =
  /^(Navigator\.(clipboard|connection|credentials|deviceMemory|mediaCapabilities|mediaDevices|mediaSession|permissions|presentation|serviceWorker|storage)|Window\.(caches|speechSynthesis))$/;

/** Parameters whose name in JavaScript is another. */
export const PARAMETER_NAMES: Readonly<Record<string, string | undefined>> = {
  canBubble: 'bubbles',
  user: 'username',
  data: 'text',
  messagePorts: 'ports',
};
