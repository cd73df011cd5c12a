;; Values of a fixed width: from PLAIN pages and dictionaries into the arrays of a column.
;; Every count is at least 1. Every function may read and write up to 64 bytes past the ends of its buffers.
(module
  (import "workspace" "memory" (memory 1 32768 shared))

  ;; On shared memory, a typed array's own `copyWithin` and `fill` go a word or a byte at a time.
  (func (export "copyBytes") (param $from i32) (param $size i32) (param $to i32)
    (memory.copy (local.get $to) (local.get $from) (local.get $size)))

  (func (export "clearBytes") (param $from i32) (param $size i32)
    (memory.fill (local.get $from) (i32.const 0) (local.get $size)))

  (func (export "int32ToDouble") (param $in i32) (param $count i32) (param $out i32)
    (local $end i32)
    (local.set $end (i32.add (local.get $in) (i32.mul (local.get $count) (i32.const 4))))
    (loop $values
      (f64.store (local.get $out) (f64.convert_i32_s (i32.load (local.get $in))))
      (local.set $in (i32.add (local.get $in) (i32.const 4)))
      (local.set $out (i32.add (local.get $out) (i32.const 8)))
      (br_if $values (i32.lt_u (local.get $in) (local.get $end)))))

  (func (export "uint32ToDouble") (param $in i32) (param $count i32) (param $out i32)
    (local $end i32)
    (local.set $end (i32.add (local.get $in) (i32.mul (local.get $count) (i32.const 4))))
    (loop $values
      (f64.store (local.get $out) (f64.convert_i32_u (i32.load (local.get $in))))
      (local.set $in (i32.add (local.get $in) (i32.const 4)))
      (local.set $out (i32.add (local.get $out) (i32.const 8)))
      (br_if $values (i32.lt_u (local.get $in) (local.get $end)))))

  (func (export "floatToDouble") (param $in i32) (param $count i32) (param $out i32)
    (local $end i32)
    (local.set $end (i32.add (local.get $in) (i32.mul (local.get $count) (i32.const 4))))
    (loop $values
      (f64.store (local.get $out) (f64.promote_f32 (f32.load (local.get $in))))
      (local.set $in (i32.add (local.get $in) (i32.const 4)))
      (local.set $out (i32.add (local.get $out) (i32.const 8)))
      (br_if $values (i32.lt_u (local.get $in) (local.get $end)))))

  ;; Two values a turn, exact from -2 ** 51 up to 2 ** 51: adding one to the bits of the double 1.5 * 2 ** 52 adds it
  ;; to that double. Returns whether all values were in that range; if not, the caller converts them another way.
  (func (export "smallInt64ToDouble") (param $in i32) (param $count i32) (param $out i32) (result i32)
    (local $last i32) (local $bias v128) (local $biased v128) (local $changed v128)
    (local.set $last (i32.add (local.get $in) (i32.shl (i32.sub (local.get $count) (i32.const 1)) (i32.const 3))))
    (local.set $bias (f64x2.splat (f64.const 0x1.8p52)))
    (loop $pairs
      (local.set $biased
        (i64x2.add
          (if (result v128) (i32.lt_u (local.get $in) (local.get $last))
            (then (v128.load (local.get $in)))
            (else (v128.load64_zero (local.get $in))))
          (local.get $bias)))
      (local.set $changed (v128.or (local.get $changed) (v128.xor (local.get $biased) (local.get $bias))))
      (v128.store (local.get $out) (f64x2.sub (local.get $biased) (local.get $bias)))
      (local.set $in (i32.add (local.get $in) (i32.const 16)))
      (local.set $out (i32.add (local.get $out) (i32.const 16)))
      (br_if $pairs (i32.le_u (local.get $in) (local.get $last))))
    (i32.eqz (v128.any_true (i64x2.shr_u (local.get $changed) (i32.const 52)))))

  ;; In place. Returns whether every result fits in 64 bits.
  (func (export "millisToMicros") (param $in i32) (param $count i32) (result i32)
    (local $end i32) (local $millis i64)
    (local.set $end (i32.add (local.get $in) (i32.mul (local.get $count) (i32.const 8))))
    (loop $values
      (local.set $millis (i64.load (local.get $in)))
      (if (i64.gt_u (i64.add (local.get $millis) (i64.const 9223372036854775)) (i64.const 18446744073709550))
        (then (return (i32.const 0))))
      (i64.store (local.get $in) (i64.mul (local.get $millis) (i64.const 1000)))
      (local.set $in (i32.add (local.get $in) (i32.const 8)))
      (br_if $values (i32.lt_u (local.get $in) (local.get $end))))
    (i32.const 1))

  ;; In place, rounding down.
  (func (export "nanosToMicros") (param $in i32) (param $count i32)
    (local $end i32) (local $nanos i64) (local $micros i64)
    (local.set $end (i32.add (local.get $in) (i32.mul (local.get $count) (i32.const 8))))
    (loop $values
      (local.set $nanos (i64.load (local.get $in)))
      (local.set $micros (i64.div_s (local.get $nanos) (i64.const 1000)))
      (i64.store (local.get $in)
        (i64.sub
          (local.get $micros)
          (i64.extend_i32_u (i64.lt_s (local.get $nanos) (i64.mul (local.get $micros) (i64.const 1000))))))
      (local.set $in (i32.add (local.get $in) (i32.const 8)))
      (br_if $values (i32.lt_u (local.get $in) (local.get $end)))))

  ;; From nanoseconds of the day and a Julian day number. The result may overwrite the input.
  (func (export "int96ToMicros") (param $in i32) (param $count i32) (param $out i32)
    (local $end i32)
    (local.set $end (i32.add (local.get $in) (i32.mul (local.get $count) (i32.const 12))))
    (loop $values
      (i64.store (local.get $out)
        (i64.add
          (i64.mul (i64.extend_i32_s (i32.sub (i32.load offset=8 (local.get $in)) (i32.const 2440588))) (i64.const 86400000000))
          (i64.div_s (i64.load (local.get $in)) (i64.const 1000))))
      (local.set $in (i32.add (local.get $in) (i32.const 12)))
      (local.set $out (i32.add (local.get $out) (i32.const 8)))
      (br_if $values (i32.lt_u (local.get $in) (local.get $end)))))

  ;; Four a turn, so the three words after the last code must be valid codes too.
  (func (export "lookUp32") (param $codes i32) (param $count i32) (param $entries i32) (param $out i32)
    (local $end i32)
    (local.set $end (i32.add (local.get $codes) (i32.shl (local.get $count) (i32.const 2))))
    (loop $values
      (i32.store (local.get $out)
        (i32.load (i32.add (local.get $entries) (i32.shl (i32.load (local.get $codes)) (i32.const 2)))))
      (i32.store offset=4 (local.get $out)
        (i32.load (i32.add (local.get $entries) (i32.shl (i32.load offset=4 (local.get $codes)) (i32.const 2)))))
      (i32.store offset=8 (local.get $out)
        (i32.load (i32.add (local.get $entries) (i32.shl (i32.load offset=8 (local.get $codes)) (i32.const 2)))))
      (i32.store offset=12 (local.get $out)
        (i32.load (i32.add (local.get $entries) (i32.shl (i32.load offset=12 (local.get $codes)) (i32.const 2)))))
      (local.set $codes (i32.add (local.get $codes) (i32.const 16)))
      (local.set $out (i32.add (local.get $out) (i32.const 16)))
      (br_if $values (i32.lt_u (local.get $codes) (local.get $end)))))

  (func (export "lookUp64") (param $codes i32) (param $count i32) (param $entries i32) (param $out i32)
    (local $end i32)
    (local.set $end (i32.add (local.get $codes) (i32.shl (local.get $count) (i32.const 2))))
    (loop $values
      (i64.store (local.get $out)
        (i64.load (i32.add (local.get $entries) (i32.shl (i32.load (local.get $codes)) (i32.const 3)))))
      (i64.store offset=8 (local.get $out)
        (i64.load (i32.add (local.get $entries) (i32.shl (i32.load offset=4 (local.get $codes)) (i32.const 3)))))
      (i64.store offset=16 (local.get $out)
        (i64.load (i32.add (local.get $entries) (i32.shl (i32.load offset=8 (local.get $codes)) (i32.const 3)))))
      (i64.store offset=24 (local.get $out)
        (i64.load (i32.add (local.get $entries) (i32.shl (i32.load offset=12 (local.get $codes)) (i32.const 3)))))
      (local.set $codes (i32.add (local.get $codes) (i32.const 16)))
      (local.set $out (i32.add (local.get $out) (i32.const 32)))
      (br_if $values (i32.lt_u (local.get $codes) (local.get $end)))))

  ;; Moves the first `present` values, from the last backwards, to the rows that are not null. Null rows get 0.
  (func (export "spread32") (param $values i32) (param $present i32) (param $nulls i32) (param $count i32)
    (local $from i32) (local $keep i32)
    (local.set $from (i32.add (local.get $values) (i32.shl (local.get $present) (i32.const 2))))
    (loop $rows
      (local.set $count (i32.sub (local.get $count) (i32.const 1)))
      (local.set $keep (i32.sub (i32.load8_u (i32.add (local.get $nulls) (local.get $count))) (i32.const 1)))
      (local.set $from (i32.add (local.get $from) (i32.shl (local.get $keep) (i32.const 2))))
      (i32.store (i32.add (local.get $values) (i32.shl (local.get $count) (i32.const 2)))
        (i32.and (i32.load (local.get $from)) (local.get $keep)))
      (br_if $rows (local.get $count))))

  (func (export "spread64") (param $values i32) (param $present i32) (param $nulls i32) (param $count i32)
    (local $from i32) (local $keep i32)
    (local.set $from (i32.add (local.get $values) (i32.shl (local.get $present) (i32.const 3))))
    (loop $rows
      (local.set $count (i32.sub (local.get $count) (i32.const 1)))
      (local.set $keep (i32.sub (i32.load8_u (i32.add (local.get $nulls) (local.get $count))) (i32.const 1)))
      (local.set $from (i32.add (local.get $from) (i32.shl (local.get $keep) (i32.const 3))))
      (i64.store (i32.add (local.get $values) (i32.shl (local.get $count) (i32.const 3)))
        (i64.and (i64.load (local.get $from)) (i64.extend_i32_s (local.get $keep))))
      (br_if $rows (local.get $count)))))
