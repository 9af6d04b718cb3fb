import { test } from 'vitest';
import { expectFindings } from './harness.ts';

const WEB_ONLY = { webOnly: true };

test('finds the text of a double that a program reads', () => {
  expectFindings(
    `Uri query(double width) => Uri(queryParameters: {'w': width.toString()}); // finds: 145
    Uri path(double width) {
      final url = '/image/$width'; // finds: 145
      return Uri.parse(url);
    }
    int parsed(double x) => int.parse(x.toString()); // finds: 145
    bool hasFraction(double x) => '$x'.contains('.'); // finds: 145
    List<String> parts(double x) => x.toString().split(r'.'); // finds: 145`,
    WEB_ONLY,
  );
});

test('leaves text that is shown, has chosen digits, or is not of a double', () => {
  expectFindings(
    `String label(double total) => 'Total $total';
    Uri fixed(double width) => Uri.parse('/image/\${width.toStringAsFixed(0)}');
    Uri whole(int width) => Uri.parse('/image/$width');
    double again(double x) => double.parse(x.toString());
    bool isNegative(double x) => x.toString().contains('-');`,
    WEB_ONLY,
  );
});
