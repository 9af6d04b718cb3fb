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

/** The getters of a window that a live page may well lack. */
export const OPTIONAL_WINDOWS: readonly string[] = ['opener', 'contentWindow'];

/** Parameters whose name in JavaScript is another. */
export const PARAMETER_NAMES: Readonly<Record<string, string | undefined>> = {
  canBubble: 'bubbles',
  user: 'username',
  data: 'text',
  messagePorts: 'ports',
  newUrl: 'newURL',
  oldUrl: 'oldURL',
};

/** CSS properties of `package:web` that some browsers know only with a prefix. */
export const PREFIXED_PROPERTIES: readonly string[] = [
  'backdrop-filter',
  'box-decoration-break',
  'initial-letter',
  'line-clamp',
  'print-color-adjust',
  'text-size-adjust',
  'user-select',
];

/** Members that wrap one of another name, which their source does not give in an annotation. */
export const MEMBER_NAMES: Readonly<Record<string, string | undefined>> = {
  'ObjectStore.getObject': 'get',
  'AudioNode.connectNode': 'connect',
  'AudioNode.connectParam': 'connect',
};

/** Classes that JavaScript writes as their content, where dart:html wrote `Instance of` and the name. */
export const WRITTEN_AS_CONTENT: readonly string[] = [
  'CssStyleValue',
  'DomMatrixReadOnly',
  'MediaList',
  'Range',
  'Selection',
  'UrlSearchParams',
];
