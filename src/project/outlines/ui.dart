// Some signatures of dart:ui, read when a project has no Flutter SDK.
import 'dart:typed_data';

external Future<Codec> instantiateImageCodec(Uint8List list, {int? targetWidth, int? targetHeight, bool allowUpscaling});
external double? lerpDouble(num? a, num? b, double t);

typedef PlatformMessageCallback = void Function(String name, ByteData? data, PlatformMessageResponseCallback? callback);
typedef PlatformMessageResponseCallback = void Function(ByteData? data);
typedef VoidCallback = void Function();

enum Brightness { dark, light }

enum ImageByteFormat { rawRgba, rawStraightRgba, rawUnmodified, rawExtendedRgba128, png }

abstract class Codec {
  int get frameCount;
  int get repetitionCount;
  void dispose();
  Future<FrameInfo> getNextFrame();
}

class FrameInfo {
  Duration get duration;
  Image get image;
}

class Image {
  int get height;
  int get width;
  Image clone();
  void dispose();
  Future<ByteData?> toByteData({ImageByteFormat format});
}

class Color {
  const Color(int value);
  const Color.fromARGB(int a, int r, int g, int b);
  const Color.fromRGBO(int r, int g, int b, double opacity);
  double get a; // since 3.6
  double get b; // since 3.6
  double get g; // since 3.6
  double get r; // since 3.6
  int get alpha;
  int get blue;
  int get green;
  double get opacity;
  int get red;
  int get value;
  int toARGB32(); // since 3.7
  Color withAlpha(int a);
  Color withOpacity(double opacity);
  String toString();
}

class Locale {
  const Locale(String languageCode, [String? countryCode]);
  const Locale.fromSubtags({String languageCode, String? scriptCode, String? countryCode});
  String? get countryCode;
  String get languageCode;
  String? get scriptCode;
  String toLanguageTag();
}

abstract class OffsetBase {
  bool get isFinite;
  bool get isInfinite;
}

class Offset extends OffsetBase {
  const Offset(double dx, double dy);
  static Offset get zero;
  double get distance;
  double get dx;
  double get dy;
  Offset operator +(Offset other);
  Offset operator -(Offset other);
  Offset operator -();
  Offset operator *(double operand);
  Offset operator /(double operand);
  Rect operator &(Size other);
  String toString();
}

class Size extends OffsetBase {
  const Size(double width, double height);
  static Size get zero;
  double get aspectRatio;
  double get height;
  bool get isEmpty;
  double get width;
  Size operator *(double operand);
  Size operator /(double operand);
  String toString();
}

class Rect {
  const Rect.fromLTRB(double left, double top, double right, double bottom);
  const Rect.fromLTWH(double left, double top, double width, double height);
  static Rect get zero;
  double get bottom;
  Offset get center;
  double get height;
  double get left;
  double get right;
  Size get size;
  double get top;
  Offset get topLeft;
  double get width;
  bool contains(Offset offset);
  String toString();
}
