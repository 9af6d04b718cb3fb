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
const int _tableMask = 28;
const int _table = 32;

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
  final int links = _fillTable(record, words);
  final int free = words - parents > 4 ? _linkOthers(record, base, links) : links;
  store32(record + _listLength, length + 1 + (free - links >> 3));
  return free;
}

/// No link to a class is older than its record, and a list only leads to older classes.
bool inherits(int heir, int ancestor) {
  for (int link = heir; link >= ancestor; link = load32(link + _next)) {
    if (load32(link + _class) == ancestor) return true;
  }
  return false;
}

/// Writes what `Ancestries.declarers` describes, and returns the end of it.
int declarers(int heir, int word, bool skipsHeir, int output) {
  for (int link = skipsHeir ? load32(heir + _next) : heir; link != 0; link = load32(link + _next)) {
    final int record = load32(link + _class);
    if (load32(_slotOf(record, word)) == 0) continue;
    store32(output, load32(record + _number) * 2 + (record == link ? 1 : 0));
    output += 4;
    if (record == link) break;
  }
  return output;
}
