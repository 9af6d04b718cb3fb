// Some signatures of dart:io, read when a project has no Dart SDK.
import 'dart:async';
import 'dart:convert';
import 'dart:typed_data';

export 'dart:typed_data' show BytesBuilder;

external int exitCode;
external int get pid;
external Never exit(int code);
external void sleep(Duration duration);

abstract final class Platform {
  static Map<String, String> get environment;
  static String get executable;
  static bool get isAndroid;
  static bool get isFuchsia;
  static bool get isIOS;
  static bool get isLinux;
  static bool get isMacOS;
  static bool get isWindows;
  static String get localeName;
  static String get localHostname;
  static int get numberOfProcessors;
  static String get operatingSystem;
  static String get operatingSystemVersion;
  static String get pathSeparator;
  static String get resolvedExecutable;
  static Uri get script;
  static String get version;
}

abstract class IOException implements Exception {}

class FileSystemException implements IOException {
  const FileSystemException([String message, String? path, OSError? osError]);
  String get message;
  OSError? get osError;
  String? get path;
}

class HttpException implements IOException {
  const HttpException(String message, {Uri? uri});
  String get message;
  Uri? get uri;
}

class OSError implements Exception {
  const OSError([String message, int errorCode]);
  int get errorCode;
  String get message;
}

class SocketException implements IOException {
  const SocketException(String message, {OSError? osError, InternetAddress? address, int? port});
  String get message;
  OSError? get osError;
  int? get port;
}

abstract interface class IOSink implements StreamSink<List<int>>, StringSink {
  Encoding encoding;
  Future flush();
}

abstract class FileSystemEntity {
  static Future<bool> isDirectory(String path);
  static bool isDirectorySync(String path);
  static Future<bool> isFile(String path);
  static bool isFileSync(String path);
  static String parentOf(String path);
  FileSystemEntity get absolute;
  bool get isAbsolute;
  Directory get parent;
  String get path;
  Uri get uri;
  Future<FileSystemEntity> delete({bool recursive});
  void deleteSync({bool recursive});
  Future<bool> exists();
  bool existsSync();
  Future<FileSystemEntity> rename(String newPath);
  FileSystemEntity renameSync(String newPath);
  Future<String> resolveSymbolicLinks();
  String resolveSymbolicLinksSync();
  Future<FileStat> stat();
  FileStat statSync();
  Stream<FileSystemEvent> watch({int events, bool recursive});
}

abstract interface class Directory implements FileSystemEntity {
  factory Directory(String path);
  factory Directory.fromRawPath(Uint8List path);
  factory Directory.fromUri(Uri uri);
  static Directory get current;
  static set current(dynamic path);
  static Directory get systemTemp;
  Directory get absolute;
  Future<Directory> create({bool recursive});
  void createSync({bool recursive});
  Future<Directory> createTemp([String? prefix]);
  Directory createTempSync([String? prefix]);
  Stream<FileSystemEntity> list({bool recursive, bool followLinks});
  List<FileSystemEntity> listSync({bool recursive, bool followLinks});
  Future<Directory> rename(String newPath);
  Directory renameSync(String newPath);
}

abstract interface class File implements FileSystemEntity {
  factory File(String path);
  factory File.fromRawPath(Uint8List rawPath);
  factory File.fromUri(Uri uri);
  File get absolute;
  Future<File> copy(String newPath);
  File copySync(String newPath);
  Future<File> create({bool recursive, bool exclusive});
  void createSync({bool recursive, bool exclusive});
  Future<DateTime> lastAccessed();
  DateTime lastAccessedSync();
  Future<DateTime> lastModified();
  DateTime lastModifiedSync();
  Future<int> length();
  int lengthSync();
  Future<RandomAccessFile> open({FileMode mode});
  Stream<List<int>> openRead([int? start, int? end]);
  RandomAccessFile openSync({FileMode mode});
  IOSink openWrite({FileMode mode, Encoding encoding});
  Future<Uint8List> readAsBytes();
  Uint8List readAsBytesSync();
  Future<List<String>> readAsLines({Encoding encoding});
  List<String> readAsLinesSync({Encoding encoding});
  Future<String> readAsString({Encoding encoding});
  String readAsStringSync({Encoding encoding});
  Future<File> rename(String newPath);
  File renameSync(String newPath);
  Future setLastAccessed(DateTime time);
  void setLastAccessedSync(DateTime time);
  Future setLastModified(DateTime time);
  void setLastModifiedSync(DateTime time);
  Future<File> writeAsBytes(List<int> bytes, {FileMode mode, bool flush});
  void writeAsBytesSync(List<int> bytes, {FileMode mode, bool flush});
  Future<File> writeAsString(String contents, {FileMode mode, Encoding encoding, bool flush});
  void writeAsStringSync(String contents, {FileMode mode, Encoding encoding, bool flush});
}

abstract interface class Link implements FileSystemEntity {
  factory Link(String path);
  factory Link.fromRawPath(Uint8List rawPath);
  factory Link.fromUri(Uri uri);
  Link get absolute;
  Future<Link> create(String target, {bool recursive});
  void createSync(String target, {bool recursive});
  Future<Link> rename(String newPath);
  Link renameSync(String newPath);
  Future<String> target();
  String targetSync();
  Future<Link> update(String target);
  void updateSync(String target);
}
