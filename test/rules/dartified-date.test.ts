import { test } from 'vitest';
import { follow } from '../semantics/flow/harness.ts';

test('a cast is found anywhere, and a test only beside dartify', () => {
  follow(`void far() {
      data['at'] as DateTime; // finds: 122
      data['at'] is DateTime;
    }
    void near(JSString text) {
      js.dartify() is DateTime; // finds: 122
      text.dartify() is DateTime;
    }`);
});
