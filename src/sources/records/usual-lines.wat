;; Takes apart one line of CSV or of JSON, if it is of the usual sort. For any other it returns 0, and leaves the line
;; to a reader that knows every rule. The text ends with a line feed, and may be read up to 16 bytes beyond that.
;; A span is three words: its start and end, counted from `text`, and its kind.
(module
  (import "workspace" "memory" (memory 1))

  ;; Writes the number of fields to `spans`, and then a span for each, of kind 1 where it was in quotes. A quoted field
  ;; may hold no quote or escape. Returns where the line ends.
  (func (export "splitCsv")
    (param $text i32) (param $in i32) (param $delimiter i32) (param $quote i32) (param $escape i32)
    (param $spans i32) (param $mostFields i32) (result i32)
    (local $span i32) (local $count i32) (local $isQuoted i32) (local $byte i32) (local $found i32)
    (local $bytes v128) (local $first v128) (local $second v128) (local $delimiters v128) (local $feeds v128) (local $returns v128)
    (local.set $delimiters (i8x16.splat (local.get $delimiter)))
    (local.set $feeds (i8x16.splat (i32.const 0x0a)))
    (local.set $returns (i8x16.splat (i32.const 0x0d)))
    (local.set $span (i32.add (local.get $spans) (i32.const 4)))
    (loop $fields
      (if (i32.eq (local.get $count) (local.get $mostFields)) (then (return (i32.const 0))))
      (local.set $first (local.tee $second (local.get $delimiters)))
      (if (local.tee $isQuoted (i32.eq (i32.load8_u (local.get $in)) (local.get $quote)))
        (then
          (local.set $first (i8x16.splat (local.get $quote)))
          (local.set $second (i8x16.splat (local.get $escape)))
          (local.set $in (i32.add (local.get $in) (i32.const 1)))))
      (i32.store (local.get $span) (i32.sub (local.get $in) (local.get $text)))
      (loop $blocks
        (local.set $bytes (v128.load (local.get $in)))
        (local.set $found
          (i8x16.bitmask
            (v128.or
              (v128.or (i8x16.eq (local.get $bytes) (local.get $first)) (i8x16.eq (local.get $bytes) (local.get $second)))
              (v128.or (i8x16.eq (local.get $bytes) (local.get $feeds)) (i8x16.eq (local.get $bytes) (local.get $returns))))))
        (if (i32.eqz (local.get $found)) (then (local.set $in (i32.add (local.get $in) (i32.const 16))) (br $blocks))))
      (local.set $in (i32.add (local.get $in) (i32.ctz (local.get $found))))
      (i32.store offset=4 (local.get $span) (i32.sub (local.get $in) (local.get $text)))
      (i32.store offset=8 (local.get $span) (local.get $isQuoted))
      (local.set $span (i32.add (local.get $span) (i32.const 12)))
      (local.set $count (i32.add (local.get $count) (i32.const 1)))
      (if (local.get $isQuoted)
        (then
          (if (i32.ne (i32.load8_u (local.get $in)) (local.get $quote)) (then (return (i32.const 0))))
          (local.set $in (i32.add (local.get $in) (i32.const 1)))))
      (if (i32.eq (local.tee $byte (i32.load8_u (local.get $in))) (local.get $delimiter))
        (then (local.set $in (i32.add (local.get $in) (i32.const 1))) (br $fields))))
    (i32.store (local.get $spans) (local.get $count))
    (select
      (local.get $in)
      (i32.const 0)
      (i32.or (i32.eq (local.get $byte) (i32.const 0x0a)) (i32.eq (local.get $byte) (i32.const 0x0d)))))

  ;; The kind of the value that was skipped last, numbered as `ValueKind` is.
  (global $kind (mut i32) (i32.const 0))

  ;; For a line that is one object in standard JSON, whose own names have no escapes. `names` is a table of 4096 entries
  ;; of three words: a name's address, its length, and the address of the span for its value. Spans of absent names get
  ;; kind 0. Returns where the line ends.
  (func (export "splitObject")
    (param $text i32) (param $in i32) (param $names i32) (param $spans i32) (param $spansEnd i32) (param $allowsOthers i32)
    (result i32)
    (local $name i32) (local $span i32) (local $start i32) (local $byte i32)
    (loop $clear
      (i32.store offset=8 (local.get $spans) (i32.const 0))
      (br_if $clear (i32.lt_u (local.tee $spans (i32.add (local.get $spans) (i32.const 12))) (local.get $spansEnd))))
    (if (i32.ne (i32.load8_u (local.get $in)) (i32.const 0x7b)) (then (return (i32.const 0))))
    (loop $fields
      (local.set $in (i32.add (local.get $in) (i32.const 1)))
      (if (i32.le_u (i32.load8_u (local.get $in)) (i32.const 0x20)) (then (local.set $in (call $skipBlanks (local.get $in)))))
      (if (i32.ne (i32.load8_u (local.get $in)) (i32.const 0x22)) (then (return (i32.const 0))))
      (local.set $in (call $findSpecial (local.tee $name (i32.add (local.get $in) (i32.const 1)))))
      (if (i32.ne (i32.load8_u (local.get $in)) (i32.const 0x22)) (then (return (i32.const 0))))
      (local.set $span
        (i32.load offset=8 (call $entryOf (local.get $names) (local.get $name) (i32.sub (local.get $in) (local.get $name)))))
      (local.set $in (i32.add (local.get $in) (i32.const 1)))
      (if (i32.le_u (i32.load8_u (local.get $in)) (i32.const 0x20)) (then (local.set $in (call $skipBlanks (local.get $in)))))
      (if (i32.ne (i32.load8_u (local.get $in)) (i32.const 0x3a)) (then (return (i32.const 0))))
      (local.set $in (i32.add (local.get $in) (i32.const 1)))
      (if (i32.le_u (i32.load8_u (local.get $in)) (i32.const 0x20)) (then (local.set $in (call $skipBlanks (local.get $in)))))
      (local.set $start (local.get $in))
      (if (i32.eqz (local.tee $in (call $skipValue (local.get $in) (i32.const 64)))) (then (return (i32.const 0))))
      (if (local.get $span)
        (then
          (if (i32.load offset=8 (local.get $span)) (then (return (i32.const 0))))
          (i32.store (local.get $span) (i32.sub (local.get $start) (local.get $text)))
          (i32.store offset=4 (local.get $span) (i32.sub (local.get $in) (local.get $text)))
          (i32.store offset=8 (local.get $span) (global.get $kind)))
        (else (if (i32.eqz (local.get $allowsOthers)) (then (return (i32.const 0))))))
      (if (i32.le_u (i32.load8_u (local.get $in)) (i32.const 0x20)) (then (local.set $in (call $skipBlanks (local.get $in)))))
      (br_if $fields (i32.eq (i32.load8_u (local.get $in)) (i32.const 0x2c))))
    (if (i32.ne (i32.load8_u (local.get $in)) (i32.const 0x7d)) (then (return (i32.const 0))))
    (local.set $byte (i32.load8_u (local.tee $in (call $skipBlanks (i32.add (local.get $in) (i32.const 1))))))
    (select
      (local.get $in)
      (i32.const 0)
      (i32.or (i32.eq (local.get $byte) (i32.const 0x0a)) (i32.eq (local.get $byte) (i32.const 0x0d)))))

  ;; The entry that has the name, or else the empty one where it belongs. The hash is of its last eight bytes.
  (func $entryOf (export "entryOf") (param $names i32) (param $name i32) (param $length i32) (result i32)
    (local $tail i64) (local $index i32) (local $entry i32) (local $known i32) (local $matched i32) (local $same i32)
    (local.set $tail (i64.load (i32.sub (i32.add (local.get $name) (local.get $length)) (i32.const 8))))
    (if (i32.lt_u (local.get $length) (i32.const 8))
      (then
        (local.set $tail
          (i64.and
            (local.get $tail)
            (i64.xor (i64.shr_u (i64.const -1) (i64.extend_i32_u (i32.shl (local.get $length) (i32.const 3)))) (i64.const -1))))))
    (local.set $index
      (i32.wrap_i64
        (i64.shr_u
          (i64.mul (i64.xor (local.get $tail) (i64.shr_u (local.get $tail) (i64.const 29))) (i64.const 0x9e3779b97f4a7c15))
          (i64.const 52))))
    (loop $entries
      (local.set $entry (i32.add (local.get $names) (i32.mul (local.get $index) (i32.const 12))))
      (if (i32.eqz (local.tee $known (i32.load (local.get $entry)))) (then (return (local.get $entry))))
      (if (i32.eq (i32.load offset=4 (local.get $entry)) (local.get $length))
        (then
          (local.set $matched (i32.const 0))
          (loop $blocks
            (local.set $same
              (i32.ctz
                (i32.xor
                  (i8x16.bitmask
                    (i8x16.eq
                      (v128.load (i32.add (local.get $known) (local.get $matched)))
                      (v128.load (i32.add (local.get $name) (local.get $matched)))))
                  (i32.const -1))))
            (local.set $matched (i32.add (local.get $matched) (local.get $same)))
            (if (i32.ge_u (local.get $matched) (local.get $length)) (then (return (local.get $entry))))
            (br_if $blocks (i32.eq (local.get $same) (i32.const 16))))))
      (local.set $index (i32.and (i32.add (local.get $index) (i32.const 1)) (i32.const 4095)))
      (br $entries))
    (unreachable))

  ;; Each of these returns where what it skips ends, or 0 if that is not standard JSON.
  (func $skipValue (param $in i32) (param $depthLeft i32) (result i32)
    (local $byte i32) (local $word i32) (local $end i32)
    (if (i32.eq (local.tee $byte (i32.load8_u (local.get $in))) (i32.const 0x22))
      (then (return (call $skipString (local.get $in)))))
    (if (i32.le_u (local.get $byte) (i32.const 0x39)) (then (return (call $skipNumber (local.get $in)))))
    (if (i32.eq (i32.or (local.get $byte) (i32.const 0x20)) (i32.const 0x7b))
      (then
        (local.set $end (call $skipNested (local.get $in) (local.get $depthLeft)))
        (global.set $kind (i32.const 6))
        (return (local.get $end))))
    (local.set $word (i32.load (local.get $in)))
    (global.set $kind (select (i32.const 1) (i32.const 2) (i32.eq (local.get $byte) (i32.const 0x6e))))
    ;; The words null, true and false.
    (if (i32.or (i32.eq (local.get $word) (i32.const 0x6c6c756e)) (i32.eq (local.get $word) (i32.const 0x65757274)))
      (then (return (i32.add (local.get $in) (i32.const 4)))))
    (select
      (i32.add (local.get $in) (i32.const 5))
      (i32.const 0)
      (i32.and (i32.eq (local.get $word) (i32.const 0x736c6166)) (i32.eq (i32.load8_u offset=4 (local.get $in)) (i32.const 0x65)))))

  (func $skipNested (param $in i32) (param $depthLeft i32) (result i32)
    (local $closer i32)
    (if (i32.eqz (local.get $depthLeft)) (then (return (i32.const 0))))
    (local.set $closer (i32.add (i32.load8_u (local.get $in)) (i32.const 2)))
    (local.set $in (call $skipBlanks (i32.add (local.get $in) (i32.const 1))))
    (if (i32.ne (i32.load8_u (local.get $in)) (local.get $closer))
      (then
        (loop $members
          (if (i32.eq (local.get $closer) (i32.const 0x7d))
            (then
              (if (i32.ne (i32.load8_u (local.get $in)) (i32.const 0x22)) (then (return (i32.const 0))))
              (if (i32.eqz (local.tee $in (call $skipString (local.get $in)))) (then (return (i32.const 0))))
              (if (i32.ne (i32.load8_u (local.tee $in (call $skipBlanks (local.get $in)))) (i32.const 0x3a))
                (then (return (i32.const 0))))
              (local.set $in (call $skipBlanks (i32.add (local.get $in) (i32.const 1))))))
          (if (i32.eqz (local.tee $in (call $skipValue (local.get $in) (i32.sub (local.get $depthLeft) (i32.const 1)))))
            (then (return (i32.const 0))))
          (if (i32.eq (i32.load8_u (local.tee $in (call $skipBlanks (local.get $in)))) (i32.const 0x2c))
            (then (local.set $in (call $skipBlanks (i32.add (local.get $in) (i32.const 1)))) (br $members))))))
    (select (i32.add (local.get $in) (i32.const 1)) (i32.const 0) (i32.eq (i32.load8_u (local.get $in)) (local.get $closer))))

  (func $skipString (param $in i32) (result i32)
    (local $byte i32) (local $digitsLeft i32)
    (global.set $kind (i32.const 5))
    (loop $pieces
      (local.set $byte (i32.load8_u (local.tee $in (call $findSpecial (i32.add (local.get $in) (i32.const 1))))))
      (if (i32.eq (local.get $byte) (i32.const 0x22)) (then (return (i32.add (local.get $in) (i32.const 1)))))
      (if (i32.ne (local.get $byte) (i32.const 0x5c)) (then (return (i32.const 0))))
      (global.set $kind (i32.const 6))
      (local.set $byte (i32.load8_u (local.tee $in (i32.add (local.get $in) (i32.const 1)))))
      ;; The characters "\/bfnrt.
      (br_if $pieces (v128.any_true (i8x16.eq (i8x16.splat (local.get $byte)) (i64x2.splat (i64.const 0x225c2f62666e7274)))))
      (if (i32.ne (local.get $byte) (i32.const 0x75)) (then (return (i32.const 0))))
      (local.set $digitsLeft (i32.const 4))
      (loop $hexDigits
        (local.set $byte (i32.load8_u (local.tee $in (i32.add (local.get $in) (i32.const 1)))))
        (if (i32.and
              (i32.gt_u (i32.sub (local.get $byte) (i32.const 0x30)) (i32.const 9))
              (i32.gt_u (i32.sub (i32.or (local.get $byte) (i32.const 0x20)) (i32.const 0x61)) (i32.const 5)))
          (then (return (i32.const 0))))
        (br_if $hexDigits (local.tee $digitsLeft (i32.sub (local.get $digitsLeft) (i32.const 1)))))
      (br $pieces))
    (unreachable))

  (func $skipNumber (param $in i32) (result i32)
    (local $end i32) (local $sign i32)
    (global.set $kind (i32.const 3))
    (local.set $in (i32.add (local.get $in) (i32.eq (i32.load8_u (local.get $in)) (i32.const 0x2d))))
    (if (i32.eqz (local.tee $end (call $skipDigits (local.get $in)))) (then (return (i32.const 0))))
    (if (i32.and (i32.eq (i32.load8_u (local.get $in)) (i32.const 0x30)) (i32.gt_u (i32.sub (local.get $end) (local.get $in)) (i32.const 1)))
      (then (return (i32.const 0))))
    (if (i32.eq (i32.load8_u (local.get $end)) (i32.const 0x2e))
      (then
        (global.set $kind (i32.const 4))
        (if (i32.eqz (local.tee $end (call $skipDigits (i32.add (local.get $end) (i32.const 1))))) (then (return (i32.const 0))))))
    (if (i32.ne (i32.or (i32.load8_u (local.get $end)) (i32.const 0x20)) (i32.const 0x65)) (then (return (local.get $end))))
    (global.set $kind (i32.const 4))
    (local.set $sign (i32.load8_u (local.tee $end (i32.add (local.get $end) (i32.const 1)))))
    (call $skipDigits
      (i32.add (local.get $end) (i32.or (i32.eq (local.get $sign) (i32.const 0x2b)) (i32.eq (local.get $sign) (i32.const 0x2d))))))

  (func $skipDigits (param $start i32) (result i32)
    (local $in i32) (local $others i32)
    (local.set $in (local.get $start))
    (loop $blocks
      (local.set $others
        (i8x16.bitmask
          (i8x16.gt_u (i8x16.sub (v128.load (local.get $in)) (i8x16.splat (i32.const 0x30))) (i8x16.splat (i32.const 9)))))
      (if (i32.eqz (local.get $others)) (then (local.set $in (i32.add (local.get $in) (i32.const 16))) (br $blocks))))
    (local.set $in (i32.add (local.get $in) (i32.ctz (local.get $others))))
    (select (local.get $in) (i32.const 0) (i32.ne (local.get $in) (local.get $start))))

  ;; Spaces and tabs. There need be none.
  (func $skipBlanks (param $in i32) (result i32)
    (local $byte i32)
    (loop $blanks
      (local.set $byte (i32.load8_u (local.get $in)))
      (if (i32.or (i32.eq (local.get $byte) (i32.const 0x20)) (i32.eq (local.get $byte) (i32.const 0x09)))
        (then (local.set $in (i32.add (local.get $in) (i32.const 1))) (br $blanks))))
    (local.get $in))

  ;; The next quote, backslash or control character.
  (func $findSpecial (param $in i32) (result i32)
    (local $bytes v128) (local $found i32)
    (loop $blocks
      (local.set $bytes (v128.load (local.get $in)))
      (local.set $found
        (i8x16.bitmask
          (v128.or
            (v128.or
              (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 0x22)))
              (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 0x5c))))
            (i8x16.le_u (local.get $bytes) (i8x16.splat (i32.const 0x1f))))))
      (if (i32.eqz (local.get $found)) (then (local.set $in (i32.add (local.get $in) (i32.const 16))) (br $blocks))))
    (i32.add (local.get $in) (i32.ctz (local.get $found)))))
