// Walks a class graph once, by Tarjan's algorithm with its own stack. A component is finished after all that it
// can reach, so its depth and its sets follow from theirs.
import 'intrinsics.dart';

part 'hierarchy-ancestries.dart';

int _nameRow = 0;
int _bands = 0;
int _bandShift = 0;

int _get(int array, int index) => load32(array + index * 4);

void _set(int array, int index, int value) {
  store32(array + index * 4, value);
}

int _read(int slot, int index) => _get(load32(slot), index);

/// Rows are sparse, and a page that is never touched costs nothing. So each has a word that marks its bands in use.
int _bandsOf(int slot, int row) => _bands + row * 8 + slot - HierarchyLayout.InterfaceNames;

/// A new page that is read before it is written faults twice, so a band starts with a write.
void _useBands(int slot, int row, int bands) {
  final int used = load32(_bandsOf(slot, row));
  store32(_bandsOf(slot, row), used | bands);
  for (int fresh = bands & ~used; fresh != 0; fresh = fresh & fresh - 1) {
    store8(load32(slot) + row * _nameRow + (trailingZeros(fresh) << _bandShift), 0);
  }
}

void _setBit(int slot, int row, int bit) {
  final int address = load32(slot) + row * _nameRow + (bit >> 3);
  _useBands(slot, row, 1 << (bit >> 3 >> _bandShift));
  store8(address, load8(address) | 1 << (bit & 7));
}

void _addRow(int slot, int row, int from) {
  final int target = load32(slot) + row * _nameRow;
  final int source = load32(slot) + from * _nameRow;
  int bands = load32(_bandsOf(slot, from));
  _useBands(slot, row, bands);
  while (bands != 0) {
    final int start = trailingZeros(bands) << _bandShift;
    for (int at = start; at < start + (1 << _bandShift) && at < _nameRow; at += 16) {
      store128(target + at, load128(target + at) | load128(source + at));
    }
    bands = bands & bands - 1;
  }
}

void _inherit(int heir, int from, bool takesImplementations) {
  _addRow(HierarchyLayout.InterfaceNames, heir, from);
  if (takesImplementations) _addRow(HierarchyLayout.ImplementedNames, heir, from);
}

/// Adds what one class declares and inherits to the rows of its component's leader, and returns its depth.
int _gather(int leader, int member) {
  for (int at = _read(HierarchyLayout.NameStarts, member); at < _read(HierarchyLayout.NameStarts, member + 1); at += 1) {
    final int name = _read(HierarchyLayout.Names, at);
    _setBit(HierarchyLayout.InterfaceNames, leader, name >> 1);
    if (name & 1 == 1) _setBit(HierarchyLayout.ImplementedNames, leader, name >> 1);
  }
  int depth = 0;
  for (int at = _read(HierarchyLayout.EdgeStarts, member); at < _read(HierarchyLayout.EdgeStarts, member + 1); at += 1) {
    final int edge = _read(HierarchyLayout.Edges, at);
    if (_read(HierarchyLayout.Components, edge >> 1) == leader) continue;
    _inherit(leader, edge >> 1, edge & 1 == 1);
    final int through = _read(HierarchyLayout.Depths, edge >> 1) + 1;
    if (through > depth) depth = through;
  }
  return depth;
}

/// Finishes the component whose classes are `members[first..end]`.
void _finish(int members, int first, int end) {
  int leader = _get(members, first);
  for (int at = first; at < end; at += 1) {
    if (_get(members, at) < leader) leader = _get(members, at);
  }
  for (int at = first; at < end; at += 1) {
    _set(load32(HierarchyLayout.Components), _get(members, at), leader);
  }
  int depth = 0;
  for (int at = first; at < end; at += 1) {
    final int own = _gather(leader, _get(members, at));
    if (own > depth) depth = own;
  }
  for (int at = first; at < end; at += 1) {
    final int member = _get(members, at);
    _set(load32(HierarchyLayout.Depths), member, depth);
    if (member != leader) _inherit(member, leader, true);
  }
}

/// The outputs and seven words of scratch for each class start as zeros.
void walk(int count, int nameRow) {
  _nameRow = nameRow;
  // A class's order is its place in `pending`, from 1: 0 before its visit, and past `count` once it is finished.
  final int orders = load32(HierarchyLayout.Scratch);
  final int lowest = orders + count * 4;
  final int nextEdges = lowest + count * 4;
  final int path = nextEdges + count * 4;
  final int pending = path + count * 4;
  _bands = pending + count * 4;
  _bandShift = 4;
  while (32 << _bandShift < nameRow) {
    _bandShift += 1;
  }
  int pendingCount = 0;
  for (int root = 0; root < count; root += 1) {
    if (_get(orders, root) != 0) continue;
    _set(path, 0, root);
    int top = 0;
    while (top >= 0) {
      final int current = _get(path, top);
      if (_get(orders, current) == 0) {
        _set(pending, pendingCount, current);
        pendingCount += 1;
        _set(orders, current, pendingCount);
        _set(lowest, current, pendingCount);
        _set(nextEdges, current, _read(HierarchyLayout.EdgeStarts, current));
      }
      final int edge = _get(nextEdges, current);
      if (edge < _read(HierarchyLayout.EdgeStarts, current + 1)) {
        final int supertype = _read(HierarchyLayout.Edges, edge) >> 1;
        if (_get(orders, supertype) == 0) {
          top += 1;
          _set(path, top, supertype);
          continue;
        }
        if (_get(lowest, supertype) < _get(lowest, current)) _set(lowest, current, _get(lowest, supertype));
        _set(nextEdges, current, edge + 1);
        continue;
      }
      top -= 1;
      if (_get(lowest, current) != _get(orders, current)) continue;
      final int first = _get(orders, current) - 1;
      _finish(pending, first, pendingCount);
      while (pendingCount > first) {
        pendingCount -= 1;
        _set(orders, _get(pending, pendingCount), count + 1);
        _set(lowest, _get(pending, pendingCount), count + 1);
      }
    }
  }
}
