;; Strings and binary values: from PLAIN pages and dictionaries into bytes with offsets. `offsets` points at the end
;; offset of the previous value. Every count is at least 1. Copies overrun their buffers by up to 64 bytes.
(module
  (import "workspace" "memory" (memory 1 32768 shared))

  ;; Drops the length before each value. Returns where the next value starts, or 0 if one is cut short.
  (func (export "compactByteArrays")
    (param $in i32) (param $inEnd i32) (param $count i32) (param $bytes i32) (param $offsets i32) (result i32)
    (local $out i32) (local $length i32) (local $copied i32)
    (local.set $out (i32.add (local.get $bytes) (i32.load (local.get $offsets))))
    (loop $values
      (local.set $length (i32.load (local.get $in)))
      (local.set $in (i32.add (local.get $in) (i32.const 4)))
      (if (i32.gt_u (local.get $in) (local.get $inEnd)) (then (return (i32.const 0))))
      (if (i32.gt_u (local.get $length) (i32.sub (local.get $inEnd) (local.get $in))) (then (return (i32.const 0))))
      ;; 64 bytes a turn: most values then take one turn, and the branch is easy to predict.
      (local.set $copied (i32.const 0))
      (loop $blocks
        (v128.store (i32.add (local.get $out) (local.get $copied)) (v128.load (i32.add (local.get $in) (local.get $copied))))
        (v128.store offset=16 (i32.add (local.get $out) (local.get $copied))
          (v128.load offset=16 (i32.add (local.get $in) (local.get $copied))))
        (v128.store offset=32 (i32.add (local.get $out) (local.get $copied))
          (v128.load offset=32 (i32.add (local.get $in) (local.get $copied))))
        (v128.store offset=48 (i32.add (local.get $out) (local.get $copied))
          (v128.load offset=48 (i32.add (local.get $in) (local.get $copied))))
        (local.set $copied (i32.add (local.get $copied) (i32.const 64)))
        (br_if $blocks (i32.lt_u (local.get $copied) (local.get $length))))
      (local.set $in (i32.add (local.get $in) (local.get $length)))
      (local.set $out (i32.add (local.get $out) (local.get $length)))
      (local.set $offsets (i32.add (local.get $offsets) (i32.const 4)))
      (i32.store (local.get $offsets) (i32.sub (local.get $out) (local.get $bytes)))
      (br_if $values (local.tee $count (i32.sub (local.get $count) (i32.const 1)))))
    (local.get $in))

  ;; The number of bytes that `expandCodes` would write.
  (func (export "expandedSize") (param $codes i32) (param $count i32) (param $entryOffsets i32) (result f64)
    (local $entry i32) (local $size i64)
    (loop $values
      (local.set $entry (i32.add (local.get $entryOffsets) (i32.shl (i32.load (local.get $codes)) (i32.const 2))))
      (local.set $size
        (i64.add (local.get $size) (i64.sub (i64.load32_u offset=4 (local.get $entry)) (i64.load32_u (local.get $entry)))))
      (local.set $codes (i32.add (local.get $codes) (i32.const 4)))
      (br_if $values (local.tee $count (i32.sub (local.get $count) (i32.const 1)))))
    (f64.convert_i64_s (local.get $size)))

  ;; Appends the dictionary entry of each code.
  (func (export "expandCodes")
    (param $codes i32) (param $count i32) (param $entryBytes i32) (param $entryOffsets i32)
    (param $bytes i32) (param $offsets i32)
    (local $entry i32) (local $from i32) (local $out i32) (local $end i32)
    (local.set $end (i32.add (local.get $bytes) (i32.load (local.get $offsets))))
    (loop $values
      (local.set $entry (i32.add (local.get $entryOffsets) (i32.shl (i32.load (local.get $codes)) (i32.const 2))))
      (local.set $from (i32.add (local.get $entryBytes) (i32.load (local.get $entry))))
      (local.set $out (local.get $end))
      (local.set $end (i32.add (local.get $out) (i32.sub (i32.load offset=4 (local.get $entry)) (i32.load (local.get $entry)))))
      (loop $blocks
        (v128.store (local.get $out) (v128.load (local.get $from)))
        (v128.store offset=16 (local.get $out) (v128.load offset=16 (local.get $from)))
        (local.set $from (i32.add (local.get $from) (i32.const 32)))
        (local.set $out (i32.add (local.get $out) (i32.const 32)))
        (br_if $blocks (i32.lt_u (local.get $out) (local.get $end))))
      (local.set $offsets (i32.add (local.get $offsets) (i32.const 4)))
      (i32.store (local.get $offsets) (i32.sub (local.get $end) (local.get $bytes)))
      (local.set $codes (i32.add (local.get $codes) (i32.const 4)))
      (br_if $values (local.tee $count (i32.sub (local.get $count) (i32.const 1))))))

  ;; Moves the offsets of the first `present` values to the rows that are not null. Null rows become empty.
  (func (export "spreadOffsets") (param $offsets i32) (param $present i32) (param $nulls i32) (param $count i32)
    (loop $rows
      (i32.store (i32.add (local.get $offsets) (i32.shl (local.get $count) (i32.const 2)))
        (i32.load (i32.add (local.get $offsets) (i32.shl (local.get $present) (i32.const 2)))))
      (local.set $count (i32.sub (local.get $count) (i32.const 1)))
      (local.set $present
        (i32.add (local.get $present) (i32.sub (i32.load8_u (i32.add (local.get $nulls) (local.get $count))) (i32.const 1))))
      (br_if $rows (local.get $count)))))
