import { test } from 'vitest';
import { expectFindings } from './harness.ts';

test('finds decoded JSON that is cast implicitly to a typed collection', () => {
  expectFindings(`import 'dart:convert';
    List<String> whole(String text) => jsonDecode(text); // finds: 141
    Map<String, int> codec(String text) => json.decode(text); // finds: 141
    List<String> withDefault(String text) => jsonDecode(text)['tags'] ?? []; // finds: 141
    class Post {
      Post.fromJson(Map<String, dynamic> json) : tags = json['tags']; // finds: 141
      final List<String>? tags;
    }
    Post load(String text) => Post.fromJson(jsonDecode(text));
    List<int> mapped(Map<String, dynamic> json) => json['ids'].map((id) => 1).toList(); // finds: 141`);
});

test('leaves what is converted, asks for no element type, or is not decoded', () => {
  expectFindings(`import 'dart:convert';
    List<String> copied(String text) => List<String>.from(jsonDecode(text)['tags']);
    List<String> viewed(String text) => jsonDecode(text)['tags'].cast<String>();
    List<int> mapped(Map<String, dynamic> json) => json['ids'].map<int>((id) => 1).toList();
    Map<String, dynamic> object(String text) => jsonDecode(text);
    List<Object?> anything(String text) => jsonDecode(text)['tags'];
    List<String> ofUnknownOrigin(Map<String, dynamic> arguments) => arguments['tags'];`);
});

test('an entry that is looked at in one place is still followed to a cast in another', () => {
  expectFindings(`import 'dart:convert';
    class Tags { Tags operator +(List<String> more) => this; }
    List<String> kept(String text) {
      final tags = jsonDecode(text)['tags'];
      if (tags == null || tags.isEmpty) print('none in $tags');
      return tags; // finds: 141
    }
    List<String> passedOn(String text, bool flag) {
      final tags = (jsonDecode(text)['tags'])!;
      final same = flag ? tags : tags;
      return same; // finds: 141
    }
    Tags operand(String text) => Tags() + jsonDecode(text)['tags']; // finds: 141`);
});
