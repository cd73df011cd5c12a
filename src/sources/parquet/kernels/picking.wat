;; Reading only some rows of a page whose column is in no list or struct. Row `i` of a selection is row `first +
;; offsets[i]` of the page. Every count is at least 1. Every function may overrun its buffers by up to 64 bytes.
(module
  (import "workspace" "memory" (memory 1 32768 shared))

  ;; Decodes definition levels of one bit into a byte for each row: 1 for a NULL. Returns whether the input held so many.
  (func (export "decodeNullFlags") (param $in i32) (param $inEnd i32) (param $out i32) (param $count i32) (result i32)
    (local $header i32) (local $byte i32) (local $shift i32) (local $run i32) (local $runEnd i32) (local $from i32)
    (local $flags v128) (local $ones v128) (local $bitOfLane v128) (local $lowBytes v128) (local $highBytes v128)
    (local.set $ones (i8x16.splat (i32.const 1)))
    (local.set $bitOfLane (i64x2.splat (i64.const 0x8040201008040201)))
    (local.set $lowBytes (v128.const i8x16 0 0 0 0 0 0 0 0 1 1 1 1 1 1 1 1))
    (local.set $highBytes (v128.const i8x16 2 2 2 2 2 2 2 2 3 3 3 3 3 3 3 3))
    (loop $runs
      (local.set $header (i32.const 0))
      (local.set $shift (i32.const 0))
      (loop $varint
        (if (i32.ge_u (local.get $in) (local.get $inEnd)) (then (return (i32.const 0))))
        (local.set $byte (i32.load8_u (local.get $in)))
        (local.set $in (i32.add (local.get $in) (i32.const 1)))
        (local.set $header
          (i32.or (local.get $header) (i32.shl (i32.and (local.get $byte) (i32.const 0x7f)) (local.get $shift))))
        (local.set $shift (i32.add (local.get $shift) (i32.const 7)))
        (br_if $varint (i32.and (local.get $byte) (i32.const 0x80))))
      (local.set $run (i32.shr_u (local.get $header) (i32.const 1)))
      (local.set $from (local.get $in))
      (if (i32.and (local.get $header) (i32.const 1))
        (then
          (local.set $run
            (select
              (local.get $count)
              (i32.shl (local.get $run) (i32.const 3))
              (i32.gt_u (local.get $run) (i32.shr_u (local.get $count) (i32.const 3)))))
          (local.set $in (i32.add (local.get $in) (i32.shr_u (i32.add (local.get $run) (i32.const 7)) (i32.const 3))))
          (if (i32.gt_u (local.get $in) (local.get $inEnd)) (then (return (i32.const 0))))
          (local.set $runEnd (i32.add (local.get $out) (local.get $run)))
          (loop $bits
            (local.set $flags (v128.load32_zero (local.get $from)))
            (v128.store (local.get $out)
              (i8x16.min_u
                (v128.andnot (local.get $bitOfLane) (i8x16.swizzle (local.get $flags) (local.get $lowBytes)))
                (local.get $ones)))
            (v128.store offset=16 (local.get $out)
              (i8x16.min_u
                (v128.andnot (local.get $bitOfLane) (i8x16.swizzle (local.get $flags) (local.get $highBytes)))
                (local.get $ones)))
            (local.set $from (i32.add (local.get $from) (i32.const 4)))
            (local.set $out (i32.add (local.get $out) (i32.const 32)))
            (br_if $bits (i32.lt_u (local.get $out) (local.get $runEnd)))))
        (else
          (local.set $run (select (local.get $count) (local.get $run) (i32.gt_u (local.get $run) (local.get $count))))
          (local.set $in (i32.add (local.get $in) (i32.const 1)))
          (if (i32.gt_u (local.get $in) (local.get $inEnd)) (then (return (i32.const 0))))
          (local.set $runEnd (i32.add (local.get $out) (local.get $run)))
          (local.set $flags (v128.andnot (local.get $ones) (v128.load8_splat (local.get $from))))
          ;; 64 rows a turn: most runs then take one turn, and the branch is easy to predict.
          (loop $blocks
            (v128.store (local.get $out) (local.get $flags))
            (v128.store offset=16 (local.get $out) (local.get $flags))
            (v128.store offset=32 (local.get $out) (local.get $flags))
            (v128.store offset=48 (local.get $out) (local.get $flags))
            (local.set $out (i32.add (local.get $out) (i32.const 64)))
            (br_if $blocks (i32.lt_u (local.get $out) (local.get $runEnd))))))
      (local.set $out (local.get $runEnd))
      (br_if $runs (local.tee $count (i32.sub (local.get $count) (local.get $run)))))
    (i32.const 1))

  ;; Writes two words for every 32 rows: the number of values before them, and a bit for each that has a value.
  ;; The last pair covers the row after the page.
  (func (export "rankValues") (param $flags i32) (param $count i32) (param $ranks i32)
    (local $end i32) (local $bits i32) (local $before i32) (local $zeros v128)
    (local.set $end (i32.add (local.get $flags) (local.get $count)))
    (loop $blocks
      (local.set $bits
        (i32.or
          (i8x16.bitmask (i8x16.eq (v128.load (local.get $flags)) (local.get $zeros)))
          (i32.shl (i8x16.bitmask (i8x16.eq (v128.load offset=16 (local.get $flags)) (local.get $zeros))) (i32.const 16))))
      (i32.store (local.get $ranks) (local.get $before))
      (i32.store offset=4 (local.get $ranks) (local.get $bits))
      (local.set $before (i32.add (local.get $before) (i32.popcnt (local.get $bits))))
      (local.set $ranks (i32.add (local.get $ranks) (i32.const 8)))
      (local.set $flags (i32.add (local.get $flags) (i32.const 32)))
      (br_if $blocks (i32.le_u (local.get $flags) (local.get $end)))))

  ;; Writes a null flag for each selected row, and the index of the value of each that has one. Returns how many have.
  (func (export "locateValues")
    (param $ranks i32) (param $first i32) (param $offsets i32) (param $count i32) (param $nulls i32) (param $indexes i32)
    (result i32)
    (local $row i32) (local $pair i32) (local $upToRow i32) (local $present i32)
    (loop $rows
      (local.set $row (i32.add (local.get $first) (i32.load (local.get $offsets))))
      (local.set $pair (i32.add (local.get $ranks) (i32.shl (i32.shr_u (local.get $row) (i32.const 5)) (i32.const 3))))
      ;; The row's own bit becomes the highest, and those of later rows fall off.
      (local.set $upToRow (i32.shl (i32.load offset=4 (local.get $pair)) (i32.xor (local.get $row) (i32.const 31))))
      (i32.store (i32.add (local.get $indexes) (i32.shl (local.get $present) (i32.const 2)))
        (i32.add (i32.load (local.get $pair)) (i32.sub (i32.popcnt (local.get $upToRow)) (i32.const 1))))
      (i32.store8 (local.get $nulls) (i32.ge_s (local.get $upToRow) (i32.const 0)))
      (local.set $present (i32.add (local.get $present) (i32.shr_u (local.get $upToRow) (i32.const 31))))
      (local.set $nulls (i32.add (local.get $nulls) (i32.const 1)))
      (local.set $offsets (i32.add (local.get $offsets) (i32.const 4)))
      (br_if $rows (local.tee $count (i32.sub (local.get $count) (i32.const 1)))))
    (local.get $present))

  ;; Writes to `kept` the offsets of the selected rows whose code has a verdict of 1, and returns their number.
  (func (export "siftSelected")
    (param $ranks i32) (param $first i32) (param $offsets i32) (param $count i32) (param $codes i32) (param $verdicts i32)
    (param $kept i32) (result i32)
    (local $offset i32) (local $row i32) (local $pair i32) (local $upToRow i32) (local $hasValue i32) (local $code i32)
    (local $out i32)
    (local.set $out (local.get $kept))
    (loop $rows
      (local.set $row (i32.add (local.get $first) (local.tee $offset (i32.load (local.get $offsets)))))
      (local.set $pair (i32.add (local.get $ranks) (i32.shl (i32.shr_u (local.get $row) (i32.const 5)) (i32.const 3))))
      (local.set $upToRow (i32.shl (i32.load offset=4 (local.get $pair)) (i32.xor (local.get $row) (i32.const 31))))
      (local.set $hasValue (i32.shr_u (local.get $upToRow) (i32.const 31)))
      (local.set $code
        (i32.load
          (i32.add
            (local.get $codes)
            (i32.shl
              (i32.sub (i32.add (i32.load (local.get $pair)) (i32.popcnt (local.get $upToRow))) (local.get $hasValue))
              (i32.const 2)))))
      (i32.store (local.get $out) (local.get $offset))
      (local.set $out
        (i32.add
          (local.get $out)
          (i32.shl (i32.and (i32.load8_u (i32.add (local.get $verdicts) (local.get $code))) (local.get $hasValue)) (i32.const 2))))
      (local.set $offsets (i32.add (local.get $offsets) (i32.const 4)))
      (br_if $rows (local.tee $count (i32.sub (local.get $count) (i32.const 1)))))
    (i32.shr_u (i32.sub (local.get $out) (local.get $kept)) (i32.const 2)))

  ;; Writes the verdict on each code. Four a turn, so the three words after the last code must be valid codes too.
  (func (export "lookUpVerdicts") (param $codes i32) (param $count i32) (param $verdicts i32) (param $out i32)
    (local $end i32)
    (local.set $end (i32.add (local.get $out) (local.get $count)))
    (loop $values
      (i32.store8 (local.get $out) (i32.load8_u (i32.add (local.get $verdicts) (i32.load (local.get $codes)))))
      (i32.store8 offset=1 (local.get $out) (i32.load8_u (i32.add (local.get $verdicts) (i32.load offset=4 (local.get $codes)))))
      (i32.store8 offset=2 (local.get $out) (i32.load8_u (i32.add (local.get $verdicts) (i32.load offset=8 (local.get $codes)))))
      (i32.store8 offset=3 (local.get $out) (i32.load8_u (i32.add (local.get $verdicts) (i32.load offset=12 (local.get $codes)))))
      (local.set $codes (i32.add (local.get $codes) (i32.const 16)))
      (local.set $out (i32.add (local.get $out) (i32.const 4)))
      (br_if $values (i32.lt_u (local.get $out) (local.get $end)))))

  ;; Writes to `kept` the places of the bytes that are not 0, and returns their number. Clears the 32 bytes after them.
  (func (export "placesOfOnes") (param $in i32) (param $count i32) (param $kept i32) (result i32)
    (local $place i32) (local $bits i32) (local $out i32) (local $zeros v128)
    (v128.store (i32.add (local.get $in) (local.get $count)) (local.get $zeros))
    (v128.store offset=16 (i32.add (local.get $in) (local.get $count)) (local.get $zeros))
    (local.set $out (local.get $kept))
    (loop $blocks
      (local.set $bits
        (i32.or
          (i8x16.bitmask (i8x16.ne (v128.load (local.get $in)) (local.get $zeros)))
          (i32.shl (i8x16.bitmask (i8x16.ne (v128.load offset=16 (local.get $in)) (local.get $zeros))) (i32.const 16))))
      (if (local.get $bits)
        (then
          (loop $ones
            (i32.store (local.get $out) (i32.add (local.get $place) (i32.ctz (local.get $bits))))
            (local.set $out (i32.add (local.get $out) (i32.const 4)))
            (br_if $ones (local.tee $bits (i32.and (local.get $bits) (i32.sub (local.get $bits) (i32.const 1))))))))
      (local.set $in (i32.add (local.get $in) (i32.const 32)))
      (local.set $place (i32.add (local.get $place) (i32.const 32)))
      (br_if $blocks (i32.lt_u (local.get $place) (local.get $count))))
    (i32.shr_u (i32.sub (local.get $out) (local.get $kept)) (i32.const 2)))

  ;; Replaces each place among the values from index `firstValue` on by the offset of its row from row `first`.
  (func (export "rowsOfValues") (param $ranks i32) (param $first i32) (param $firstValue i32) (param $places i32) (param $count i32)
    (local $pair i32) (local $index i32) (local $bits i32) (local $reached i32)
    (local.set $pair (i32.add (local.get $ranks) (i32.shl (i32.shr_u (local.get $first) (i32.const 5)) (i32.const 3))))
    (local.set $reached (i32.load (local.get $pair)))
    (local.set $bits (i32.load offset=4 (local.get $pair)))
    ;; `bits` has the rows of the current 32 whose values come from index `reached` on.
    (loop $values
      (local.set $index (i32.add (local.get $firstValue) (i32.load (local.get $places))))
      (loop $pairs
        (if (i32.ge_u (local.get $index) (i32.add (local.get $reached) (i32.popcnt (local.get $bits))))
          (then
            (local.set $pair (i32.add (local.get $pair) (i32.const 8)))
            (local.set $reached (i32.load (local.get $pair)))
            (local.set $bits (i32.load offset=4 (local.get $pair)))
            (br $pairs))))
      (loop $rows
        (if (i32.lt_u (local.get $reached) (local.get $index))
          (then
            (local.set $bits (i32.and (local.get $bits) (i32.sub (local.get $bits) (i32.const 1))))
            (local.set $reached (i32.add (local.get $reached) (i32.const 1)))
            (br $rows))))
      (i32.store (local.get $places)
        (i32.sub
          (i32.add (i32.shl (i32.sub (local.get $pair) (local.get $ranks)) (i32.const 2)) (i32.ctz (local.get $bits)))
          (local.get $first)))
      (local.set $places (i32.add (local.get $places) (i32.const 4)))
      (br_if $values (local.tee $count (i32.sub (local.get $count) (i32.const 1))))))

  ;; Copies the values at the indexes, and clears the 16 bytes after the copies.
  (func (export "pickFixed") (param $in i32) (param $width i32) (param $indexes i32) (param $count i32) (param $out i32)
    (loop $values
      (call $copy
        (i32.add (local.get $in) (i32.mul (i32.load (local.get $indexes)) (local.get $width)))
        (local.get $width)
        (local.get $out))
      (local.set $out (i32.add (local.get $out) (local.get $width)))
      (local.set $indexes (i32.add (local.get $indexes) (i32.const 4)))
      (br_if $values (local.tee $count (i32.sub (local.get $count) (i32.const 1)))))
    (v128.store (local.get $out) (v128.const i64x2 0 0)))

  ;; As `pickFixed`, for a width of 4.
  (func (export "pickWords") (param $in i32) (param $indexes i32) (param $count i32) (param $out i32)
    (loop $values
      (i32.store (local.get $out) (i32.load (i32.add (local.get $in) (i32.shl (i32.load (local.get $indexes)) (i32.const 2)))))
      (local.set $out (i32.add (local.get $out) (i32.const 4)))
      (local.set $indexes (i32.add (local.get $indexes) (i32.const 4)))
      (br_if $values (local.tee $count (i32.sub (local.get $count) (i32.const 1)))))
    (v128.store (local.get $out) (v128.const i64x2 0 0)))

  ;; Writes where each PLAIN byte array starts, and where the last ends. Returns 0 if one is cut short.
  (func (export "findByteArrays") (param $in i32) (param $inEnd i32) (param $count i32) (param $starts i32) (result i32)
    (local $length i32)
    (loop $values
      (i32.store (local.get $starts) (local.get $in))
      (local.set $length (i32.load (local.get $in)))
      (local.set $in (i32.add (local.get $in) (i32.const 4)))
      (if (i32.gt_u (local.get $in) (local.get $inEnd)) (then (return (i32.const 0))))
      (if (i32.gt_u (local.get $length) (i32.sub (local.get $inEnd) (local.get $in))) (then (return (i32.const 0))))
      (local.set $in (i32.add (local.get $in) (local.get $length)))
      (local.set $starts (i32.add (local.get $starts) (i32.const 4)))
      (br_if $values (local.tee $count (i32.sub (local.get $count) (i32.const 1)))))
    (i32.store (local.get $starts) (local.get $in))
    (i32.const 1))

  ;; Copies the byte arrays at the indexes, each with its length. Returns where the copies end.
  (func (export "pickByteArrays") (param $starts i32) (param $indexes i32) (param $count i32) (param $out i32) (result i32)
    (local $from i32) (local $size i32)
    (loop $values
      (local.set $from (i32.load (i32.add (local.get $starts) (i32.shl (i32.load (local.get $indexes)) (i32.const 2)))))
      (local.set $size (i32.add (i32.load (local.get $from)) (i32.const 4)))
      (call $copy (local.get $from) (local.get $size) (local.get $out))
      (local.set $out (i32.add (local.get $out) (local.get $size)))
      (local.set $indexes (i32.add (local.get $indexes) (i32.const 4)))
      (br_if $values (local.tee $count (i32.sub (local.get $count) (i32.const 1)))))
    (local.get $out))

  (func $copy (param $from i32) (param $size i32) (param $to i32)
    (local $copied i32)
    (loop $blocks
      (v128.store (i32.add (local.get $to) (local.get $copied)) (v128.load (i32.add (local.get $from) (local.get $copied))))
      (br_if $blocks (i32.lt_u (local.tee $copied (i32.add (local.get $copied) (i32.const 16))) (local.get $size))))))
