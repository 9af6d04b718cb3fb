// The futures and streams that dart:indexed_db built on the browser's requests.
import type { Idiom } from './idioms.ts';

const OPEN = `Future<web.IDBDatabase> openDatabase(String name,
    {int? version, void Function(web.IDBVersionChangeEvent)? onUpgradeNeeded, void Function(web.Event)? onBlocked}) {
  if ((version == null) != (onUpgradeNeeded == null)) {
    return Future.error(ArgumentError('Give both version and onUpgradeNeeded, or neither.'));
  }
  final completer = Completer<web.IDBDatabase>.sync();
  final request = version == null ? open(name) : open(name, version);
  request
    ..onupgradeneeded = onUpgradeNeeded?.toJS
    ..onblocked = onBlocked?.toJS
    ..onsuccess = (() => completer.complete(request.result as web.IDBDatabase)).toJS
    ..onerror = ((web.Event event) => completer.completeError(event)).toJS;
  return completer.future;
}`;

const DELETE = `Future<web.IDBFactory> dropDatabase(String name, {void Function(web.Event)? onBlocked}) {
  final completer = Completer<web.IDBFactory>.sync();
  deleteDatabase(name)
    ..onblocked = onBlocked?.toJS
    ..onsuccess = (() => completer.complete(this)).toJS
    ..onerror = ((web.Event event) => completer.completeError(event)).toJS;
  return completer.future;
}`;

const COMPLETED = `Future<web.IDBDatabase> get completed {
  final completer = Completer<web.IDBDatabase>();
  void onEnd(web.Event event) {
    if (completer.isCompleted) return;
    event.type == 'complete' ? completer.complete(db) : completer.completeError(event);
  }

  for (final type in ['complete', 'error', 'abort']) {
    addEventListener(type, onEnd.toJS);
  }
  return completer.future;
}`;

const CURSORS = `/// Synchronous, as the transaction ends unless a listener moves the cursor at once.
Stream<web.IDBCursorWithValue> cursors({Object? key, web.IDBKeyRange? range, String? direction, bool? autoAdvance}) {
  final controller = StreamController<web.IDBCursorWithValue>(sync: true);
  final request = openCursor(range ?? key.jsify(), direction ?? 'next');
  void onSuccess() {
    final cursor = request.result as web.IDBCursorWithValue?;
    if (cursor == null) return unawaited(controller.close());
    controller.add(cursor);
    if (autoAdvance == true && controller.hasListener) cursor.continue_();
  }

  request
    ..onsuccess = onSuccess.toJS
    ..onerror = ((web.Event event) => controller.addError(event)).toJS;
  return controller.stream;
}`;

export const DATABASE: readonly Idiom[] = [
  { old: 'IdbFactory.supported', to: "globalContext.has('indexedDB')" },
  { old: 'IdbFactory.open', to: '$this.openDatabase($...)', helper: OPEN },
  { old: 'IdbFactory.deleteDatabase', to: '$this.dropDatabase($...)', helper: DELETE },
  { old: 'Database.transactionStore', to: '$this.transaction($0, $1)' },
  { old: 'Database.transactionList', to: '$this.transaction($0.jsify()!, $1)' },
  { old: 'Transaction.completed', helper: COMPLETED },
  ...['ObjectStore', 'Index'].map((owner) => ({
    old: `${owner}.openCursor`,
    to: '$this.cursors($...)',
    helper: CURSORS,
  })),
];
