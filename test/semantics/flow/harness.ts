import { expectFindings } from '../../rules/harness.ts';

export const PRELUDE = `import 'dart:async'; import 'dart:convert'; import 'dart:js_interop'; import 'dart:typed_data';
@JS() external JSAny? get js; Map get data => js.dartify() as Map;
`;

export const FLOW_CODES = [110, 111, 117, 118, 121, 122, 123];

/** `js` is a JS value, and `data` a map from `dartify()`. */
export const follow = (code, options = {}) => expectFindings(PRELUDE + code, { onlyCodes: FLOW_CODES, ...options });
