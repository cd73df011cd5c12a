;; Parquet's mix of repeated and bit-packed runs, which holds levels and dictionary codes, and what is done with them.
;; Every function may read and write up to 64 bytes past the ends of its buffers.
(module
  (import "workspace" "memory" (memory 1 32768 shared))

  ;; Decodes `count` values of `width` bits, at most 32, into 32-bit words. Returns whether the input held so many.
  (func (export "decodeRuns")
    (param $in i32) (param $inEnd i32) (param $width i32) (param $out i32) (param $count i32) (result i32)
    (local $header i32) (local $byte i32) (local $shift i32) (local $run i32) (local $mask i32)
    (local.set $mask (i32.wrap_i64 (i64.sub (i64.shl (i64.const 1) (i64.extend_i32_u (local.get $width))) (i64.const 1))))
    (loop $runs
      (if (i32.eqz (local.get $count)) (then (return (i32.const 1))))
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
      (if (i32.and (local.get $header) (i32.const 1))
        (then
          ;; The header counts groups of eight. Some writers leave out the padding of the last.
          (local.set $run
            (select
              (local.get $count)
              (i32.shl (local.get $run) (i32.const 3))
              (i32.gt_u (local.get $run) (i32.shr_u (local.get $count) (i32.const 3)))))
          (if (i64.gt_u
                (i64.mul (i64.extend_i32_u (local.get $run)) (i64.extend_i32_u (local.get $width)))
                (i64.shl (i64.extend_i32_u (i32.sub (local.get $inEnd) (local.get $in))) (i64.const 3)))
            (then (return (i32.const 0))))
          (if (i32.le_u (local.get $width) (i32.const 25))
            (then (call $unpackNarrow (local.get $in) (local.get $width) (local.get $mask) (local.get $out) (local.get $run)))
            (else (call $unpackWide (local.get $in) (local.get $width) (local.get $mask) (local.get $out) (local.get $run))))
          (local.set $in (i32.add (local.get $in) (i32.mul (i32.shr_u (local.get $run) (i32.const 3)) (local.get $width)))))
        (else
          (local.set $run (select (local.get $count) (local.get $run) (i32.gt_u (local.get $run) (local.get $count))))
          (call $fill (local.get $out) (local.get $run) (i32.and (i32.load (local.get $in)) (local.get $mask)))
          (local.set $in (i32.add (local.get $in) (i32.shr_u (i32.add (local.get $width) (i32.const 7)) (i32.const 3))))
          (if (i32.gt_u (local.get $in) (local.get $inEnd)) (then (return (i32.const 0))))))
      (local.set $out (i32.add (local.get $out) (i32.shl (local.get $run) (i32.const 2))))
      (local.set $count (i32.sub (local.get $count) (local.get $run)))
      (br $runs))
    (unreachable))

  (func $fill (param $out i32) (param $count i32) (param $value i32)
    (local $end i32) (local $values v128)
    (local.set $end (i32.add (local.get $out) (i32.shl (local.get $count) (i32.const 2))))
    (local.set $values (i32x4.splat (local.get $value)))
    (loop $blocks
      (v128.store (local.get $out) (local.get $values))
      (v128.store offset=16 (local.get $out) (local.get $values))
      (local.set $out (i32.add (local.get $out) (i32.const 32)))
      (br_if $blocks (i32.lt_u (local.get $out) (local.get $end)))))

  ;; Eight values a turn, in two halves. Each lane picks the four bytes that hold its value. Lanes cannot shift by
  ;; different amounts, so a multiplication moves every value up to bit 7, and one shift brings them all down.
  (func $unpackNarrow (param $in i32) (param $width i32) (param $mask i32) (param $out i32) (param $count i32)
    (local $end i32) (local $half i32) (local $masks v128) (local $bits v128)
    (local $lowBytes v128) (local $lowFactors v128) (local $highBytes v128) (local $highFactors v128)
    (local.set $end (i32.add (local.get $out) (i32.shl (local.get $count) (i32.const 2))))
    (local.set $half (i32.shr_u (local.get $width) (i32.const 1)))
    (local.set $masks (i32x4.splat (local.get $mask)))
    (local.set $bits (i32x4.mul (i32x4.splat (local.get $width)) (v128.const i32x4 0 1 2 3)))
    (local.set $lowBytes (call $bytesOfLanes (local.get $bits)))
    (local.set $lowFactors (call $factorsOfLanes (local.get $bits)))
    (local.set $bits
      (i32x4.add (local.get $bits) (i32x4.splat (i32.shl (i32.and (local.get $width) (i32.const 1)) (i32.const 2)))))
    (local.set $highBytes (call $bytesOfLanes (local.get $bits)))
    (local.set $highFactors (call $factorsOfLanes (local.get $bits)))
    (loop $groups
      (v128.store (local.get $out)
        (v128.and
          (i32x4.shr_u
            (i32x4.mul (i8x16.swizzle (v128.load (local.get $in)) (local.get $lowBytes)) (local.get $lowFactors))
            (i32.const 7))
          (local.get $masks)))
      (v128.store offset=16 (local.get $out)
        (v128.and
          (i32x4.shr_u
            (i32x4.mul
              (i8x16.swizzle (v128.load (i32.add (local.get $in) (local.get $half))) (local.get $highBytes))
              (local.get $highFactors))
            (i32.const 7))
          (local.get $masks)))
      (local.set $in (i32.add (local.get $in) (local.get $width)))
      (local.set $out (i32.add (local.get $out) (i32.const 32)))
      (br_if $groups (i32.lt_u (local.get $out) (local.get $end)))))

  ;; For values that start at these bits: the positions of their four bytes.
  (func $bytesOfLanes (param $bits v128) (result v128)
    (i32x4.add
      (i32x4.mul (i32x4.shr_u (local.get $bits) (i32.const 3)) (i32x4.splat (i32.const 0x01010101)))
      (i32x4.splat (i32.const 0x03020100))))

  ;; For values that start at these bits: 2 ** (7 - bit % 8).
  (func $factorsOfLanes (param $bits v128) (result v128)
    (i8x16.swizzle
      (v128.const i8x16 128 64 32 16 8 4 2 1 0 0 0 0 0 0 0 0)
      (v128.or (v128.and (local.get $bits) (i32x4.splat (i32.const 7))) (i32x4.splat (i32.const 0x08080800)))))

  (func $unpackWide (param $in i32) (param $width i32) (param $mask i32) (param $out i32) (param $count i32)
    (local $end i32) (local $bit i32)
    (local.set $end (i32.add (local.get $out) (i32.shl (local.get $count) (i32.const 2))))
    (loop $values
      (i32.store (local.get $out)
        (i32.and
          (i32.wrap_i64 (i64.shr_u (i64.load (local.get $in)) (i64.extend_i32_u (local.get $bit))))
          (local.get $mask)))
      (local.set $bit (i32.add (local.get $bit) (local.get $width)))
      (local.set $in (i32.add (local.get $in) (i32.shr_u (local.get $bit) (i32.const 3))))
      (local.set $bit (i32.and (local.get $bit) (i32.const 7)))
      (local.set $out (i32.add (local.get $out) (i32.const 4)))
      (br_if $values (i32.lt_u (local.get $out) (local.get $end)))))

  ;; Whether every word, read as unsigned, is below `limit`. Clears the 32 bytes after the words.
  (func (export "allBelow") (param $in i32) (param $count i32) (param $limit i32) (result i32)
    (local $end i32) (local $largest v128)
    (if (i32.eqz (local.get $count)) (then (return (i32.const 1))))
    (local.set $end (i32.add (local.get $in) (i32.shl (local.get $count) (i32.const 2))))
    (call $fill (local.get $end) (i32.const 8) (i32.const 0))
    (loop $blocks
      (local.set $largest
        (i32x4.max_u (local.get $largest) (i32x4.max_u (v128.load (local.get $in)) (v128.load offset=16 (local.get $in)))))
      (local.set $in (i32.add (local.get $in) (i32.const 32)))
      (br_if $blocks (i32.lt_u (local.get $in) (local.get $end))))
    (i32x4.all_true (i32x4.lt_u (local.get $largest) (i32x4.splat (local.get $limit)))))

  ;; Writes one byte a level: 1 where it is not `present`, else 0. Returns the number of ones.
  (func (export "markNulls") (param $in i32) (param $count i32) (param $present i32) (param $out i32) (result i32)
    (local $level v128) (local $flags v128) (local $bits i32) (local $nullCount i32)
    (local.set $level (i16x8.splat (local.get $present)))
    (loop $blocks
      (local.set $flags
        (i8x16.narrow_i16x8_s
          (i16x8.ne (i16x8.narrow_i32x4_s (v128.load (local.get $in)) (v128.load offset=16 (local.get $in))) (local.get $level))
          (i16x8.ne
            (i16x8.narrow_i32x4_s (v128.load offset=32 (local.get $in)) (v128.load offset=48 (local.get $in)))
            (local.get $level))))
      (v128.store (local.get $out) (i8x16.neg (local.get $flags)))
      (local.set $bits (i8x16.bitmask (local.get $flags)))
      (if (i32.lt_u (local.get $count) (i32.const 16))
        (then (local.set $bits (i32.and (local.get $bits) (i32.sub (i32.shl (i32.const 1) (local.get $count)) (i32.const 1))))))
      (local.set $nullCount (i32.add (local.get $nullCount) (i32.popcnt (local.get $bits))))
      (local.set $in (i32.add (local.get $in) (i32.const 64)))
      (local.set $out (i32.add (local.get $out) (i32.const 16)))
      (local.set $count (i32.sub (local.get $count) (i32.const 16)))
      (br_if $blocks (i32.gt_s (local.get $count) (i32.const 0))))
    (local.get $nullCount)))
