// Keeps the classes of a program, and answers which inherits from which, and who may declare a member.
//
// A class's supertypes are a linked list, whose tail is the whole list of its largest parent. So a deep hierarchy takes
// no more memory than a wide one. A class goes by the address of its record, which is the first link of its list.
part of 'hierarchy.dart';

// A link.
const int _class = 0;
const int _next = 4;
const int _linkSize = 8;

// The rest of a record. The hash table of its member words follows it.
const int _number = 8;
const int _listLength = 12;
const int _parents = 16;
const int _parentsEnd = 20;
/// The last new class whose list was known to have this one.
const int _listedFor = 24;
/// The address of its shortcut, or 0.
const int _shortcut = 28;
const int _tableMask = 32;
const int _table = 36;

// A long list has a shortcut about every 64 links: the link of the next one, and a Bloom filter of the words and
// records in between. Without them, a question about each class of a deep hierarchy would take quadratic time.
const int _shortcutShift = 6;
const int _filter = 4;
const int _filterSize = 1024;

/// The slot that holds the word, or the empty one where it would go. Its lowest bit is set, to tell it from no word.
int _slotOf(int record, int word) {
  int at = word >>> 1;
  while (true) {
    final int slot = record + _table + (at & load32(record + _tableMask)) * 4;
    if (load32(slot) == 0 || load32(slot) == (word | 1)) return slot;
    at += 1;
  }
}

/// Returns the end of the table.
int _fillTable(int record, int words) {
  int size = 4;
  while (size < (record - words) * 2) {
    size *= 2;
  }
  store32(record + _tableMask, (size >> 2) - 1);
  fill(record + _table, 0, size);
  for (int at = words; at < record; at += 4) {
    store32(_slotOf(record, load32(at)), load32(at) | 1);
  }
  return record + _table + size;
}

/// Links the supertypes that `base` lacks after the record, breadth first, and returns the end of the new links.
int _linkOthers(int record, int base, int free) {
  for (int link = base; link != 0; link = load32(link + _next)) {
    store32(load32(link + _class) + _listedFor, record);
  }
  int last = record;
  for (int link = record; link != base; link = load32(link + _next)) {
    final int child = load32(link + _class);
    for (int at = load32(child + _parents); at < load32(child + _parentsEnd); at += 4) {
      if (load32(load32(at) + _listedFor) == record) continue;
      store32(load32(at) + _listedFor, record);
      store32(free + _class, load32(at));
      store32(free + _next, base);
      store32(last + _next, free);
      last = free;
      free += _linkSize;
    }
  }
  return free;
}

int _filterBit(int key) => key * Scanner.WordHashFactor >>> 19;

void _addToFilter(int shortcut, int key) {
  final int address = shortcut + _filter + (_filterBit(key) >> 3);
  store8(address, load8(address) | 1 << (_filterBit(key) & 7));
}

int _shortcutAt(int link) => load32(link + _class) == link ? load32(link + _shortcut) : 0;

/// Returns the end of the shortcut.
int _addShortcut(int heir, int shortcut) {
  fill(shortcut + _filter, 0, _filterSize);
  int link = heir;
  while (link != 0 && _shortcutAt(link) == 0) {
    final int record = load32(link + _class);
    _addToFilter(shortcut, record);
    for (int slot = 0; slot <= load32(record + _tableMask); slot += 1) {
      _addToFilter(shortcut, load32(record + _table + slot * 4));
    }
    link = load32(link + _next);
  }
  store32(shortcut, link);
  store32(heir + _shortcut, shortcut);
  return shortcut + _filter + _filterSize;
}

/// The first link from here on that no shortcut rules out for a word or a record.
int _skip(int link, int key) {
  while (link != 0 && _shortcutAt(link) != 0) {
    final int shortcut = _shortcutAt(link);
    if ((load8(shortcut + _filter + (_filterBit(key) >> 3)) >> (_filterBit(key) & 7) & 1) != 0) break;
    link = load32(shortcut);
  }
  return link;
}

/// The host has put the addresses of the parents, and then the member words, right before the place for the record.
/// Returns the first free address.
int addClass(int number, int parents, int words, int record) {
  int base = 0;
  int length = 0;
  for (int at = parents; at < words; at += 4) {
    if (load32(load32(at) + _listLength) <= length) continue;
    base = load32(at);
    length = load32(base + _listLength);
  }
  store32(record + _class, record);
  store32(record + _next, base);
  store32(record + _number, number);
  store32(record + _parents, parents);
  store32(record + _parentsEnd, words);
  store32(record + _listedFor, 0);
  store32(record + _shortcut, 0);
  final int links = _fillTable(record, words);
  final int free = words - parents > 4 ? _linkOthers(record, base, links) : links;
  final int newLength = length + 1 + (free - links >> 3);
  store32(record + _listLength, newLength);
  return newLength >> _shortcutShift == length >> _shortcutShift ? free : _addShortcut(record, free);
}

/// No link to a class is older than its record, and a list only leads to older classes.
bool inherits(int heir, int ancestor) {
  for (int link = heir; link >= ancestor; link = _skip(load32(link + _next), ancestor)) {
    if (load32(link + _class) == ancestor) return true;
  }
  return false;
}

/// Writes what `Ancestries.declarers` describes, and returns the end of it.
int declarers(int heir, int word, bool skipsHeir, int output) {
  for (int link = skipsHeir ? load32(heir + _next) : heir; link != 0; link = _skip(load32(link + _next), word | 1)) {
    final int record = load32(link + _class);
    if (load32(_slotOf(record, word)) == 0) continue;
    store32(output, load32(record + _number) * 2 + (record == link ? 1 : 0));
    output += 4;
    if (record == link) break;
  }
  return output;
}
